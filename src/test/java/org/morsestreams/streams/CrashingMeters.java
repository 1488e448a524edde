package org.morsestreams.streams;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.atomic.AtomicInteger;

/** Kills the stream thread each time it has taken so many records. Unlike a stop, that commits nothing. */
final class CrashingMeters extends SimpleMeterRegistry {
    private final int every;
    private final AtomicInteger taken = new AtomicInteger();

    CrashingMeters(int every) {
        this.every = every;
    }

    int crashes() {
        return taken.get() / every;
    }

    @Override
    protected Counter newCounter(Meter.Id id) {
        return new CumulativeCounter(id) {
            @Override
            public void increment(double amount) {
                if (id.getName().equals("morse.records") && taken.incrementAndGet() % every == 0) {
                    throw new IllegalStateException("a planned crash");
                }
                super.increment(amount);
            }
        };
    }
}
