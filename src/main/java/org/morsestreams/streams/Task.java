package org.morsestreams.streams;

import org.morsestreams.analysis.Limits;

/** What all the code that serves one partition works with. */
record Task(Instance instance, State state, Outbox outbox, ServiceClock clock) {
    Limits limits() {
        return instance.settings().limits();
    }

    long now() {
        return clock.now();
    }
}
