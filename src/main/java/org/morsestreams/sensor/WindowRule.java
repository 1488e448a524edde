package org.morsestreams.sensor;

/**
 * How readings become frames. Windows are aligned to the epoch.
 *
 * @param windowMs the length of a window
 * @param graceMs how long after its end, in event time, a window still takes readings
 * @param holdMs a silent sensor keeps its value in windows that start at most this long after its last reading
 * @param aggregation how one sensor's readings in a window become one value
 */
public record WindowRule(long windowMs, long graceMs, long holdMs, Aggregation aggregation) {
    /** The bound on times and spans, about 36 million years, which keeps all sums of them from overflowing. */
    public static final long LONGEST_MS = 1L << 60;

    /** How one sensor's readings in a window become one value. */
    public enum Aggregation {
        LAST,
        MEAN,
        MIN,
        MAX
    }

    /** Checks the spans, and throws {@link IllegalArgumentException} for one that makes no sense. */
    public WindowRule {
        requireSpan("windowMs", windowMs, 1);
        requireSpan("graceMs", graceMs, 0);
        if (holdMs < 0) {
            throw new IllegalArgumentException("holdMs must be 0 or more, not " + holdMs);
        }
    }

    private static void requireSpan(String name, long span, long least) {
        if (span < least || span > LONGEST_MS) {
            throw new IllegalArgumentException(name + " must be from " + least + " to 2^60, not " + span);
        }
    }

    /** The start of the window that a time falls in. */
    public long startOf(long time) {
        return time - Math.floorMod(time, windowMs);
    }
}
