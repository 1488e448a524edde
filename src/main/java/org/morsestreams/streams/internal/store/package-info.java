/** What a partition keeps of its complexes, in its two state stores and cached in the heap. */
@NullMarked
package org.morsestreams.streams.internal.store;

import org.jspecify.annotations.NullMarked;
