package org.morsestreams.gradient;

import java.util.Locale;
import org.morsestreams.complex.LimitExceededException;

/** Stops work that has no near-linear bound: searching paths, and reducing matrices. One budget serves one thread. */
public final class WorkBudget {
    private final long maxSteps;
    private final long maxBytes;
    private long steps;

    /** Allows that many steps (a cell visited, a matrix entry added), and scratch space of that size. */
    public WorkBudget(long maxSteps, long maxBytes) {
        this.maxSteps = maxSteps;
        this.maxBytes = maxBytes;
    }

    /** A budget that never runs out. */
    public static WorkBudget unlimited() {
        return new WorkBudget(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Counts steps, and throws {@link LimitExceededException} once there have been too many. */
    public void spend(long count) {
        steps += count;
        if (steps > maxSteps) {
            throw new LimitExceededException(
                    String.format(Locale.ROOT, "the frame needs more than the budget of %,d steps of work", maxSteps));
        }
    }

    /** Throws {@link LimitExceededException} unless scratch space may grow to this size. */
    public void requireRoom(long bytes) {
        if (bytes > maxBytes) {
            throw new LimitExceededException(String.format(
                    Locale.ROOT, "the frame needs more than the limit of %,d MiB of scratch memory", maxBytes >> 20));
        }
    }
}
