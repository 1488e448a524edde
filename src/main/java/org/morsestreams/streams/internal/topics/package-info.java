/** The topics and rights that the service needs, and whether a cluster has them. */
@NullMarked
package org.morsestreams.streams.internal.topics;

import org.jspecify.annotations.NullMarked;
