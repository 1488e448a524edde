package org.morsestreams.streams.internal.store;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets a run of records share one write to each log. What is held is written before anything else is
 * read from a log or written to a store, and before Streams can commit, so nothing sees the difference.
 */
final class DeferredWrites {
    private final List<Runnable> writes = new ArrayList<>();
    private boolean isDeferring;

    /** If the work throws, Streams goes back to the last commit, and what was held goes with the processor. */
    void during(Runnable work) {
        boolean was = isDeferring;
        isDeferring = true;
        work.run();
        isDeferring = was;
        release();
    }

    void add(Runnable write) {
        if (isDeferring) {
            writes.add(write);
        } else {
            write.run();
        }
    }

    void release() {
        writes.forEach(Runnable::run);
        writes.clear();
    }
}
