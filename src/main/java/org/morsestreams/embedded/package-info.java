/** A Kafka broker and a schema registry that run inside the process. */
@NullMarked
package org.morsestreams.embedded;

import org.jspecify.annotations.NullMarked;
