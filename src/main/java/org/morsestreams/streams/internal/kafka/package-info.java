/** Topics, clients and the sink. */
@NullMarked
package org.morsestreams.streams.internal.kafka;

import org.jspecify.annotations.NullMarked;
