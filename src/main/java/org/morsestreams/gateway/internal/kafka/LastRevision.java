package org.morsestreams.gateway.internal.kafka;

import org.jspecify.annotations.Nullable;

/**
 * The highest revision that a complex is known to have had.
 *
 * @param isInForce false once it is deleted or closed
 */
public record LastRevision(long number, boolean isInForce) {
    /** What two witnesses say together. Either may be behind, and an end is later news than a start. */
    public static @Nullable LastRevision latest(@Nullable LastRevision one, @Nullable LastRevision other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return one.number > other.number || (one.number == other.number && !one.isInForce) ? one : other;
    }
}
