/** A client and serdes for the Confluent Schema Registry protocol. */
@NullMarked
package org.morsestreams.registry;

import org.jspecify.annotations.NullMarked;
