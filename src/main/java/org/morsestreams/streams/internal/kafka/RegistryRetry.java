package org.morsestreams.streams.internal.kafka;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.errors.StreamsException;
import org.morsestreams.registry.RegistryUnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds a stream thread while the schema registry is away, so that an outage costs no record. */
public final class RegistryRetry {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryRetry.class);
    private static final long LONGEST_RETRY_PAUSE_MS = 1_000;

    private final AtomicInteger waiting = new AtomicInteger();
    private volatile boolean stopping;

    /** Ends all waiting, now and later, with a failure. */
    public void stop() {
        stopping = true;
    }

    public boolean isStopping() {
        return stopping;
    }

    public int threadsWaiting() {
        return waiting.get();
    }

    /**
     * Calls a serde until the registry answers. The open transaction may time out meanwhile; Streams then goes back to
     * the last commit, which loses nothing.
     */
    <T> T despiteOutages(Supplier<T> call) {
        long pauseMs = 0;
        try {
            while (true) {
                try {
                    return call.get();
                } catch (RuntimeException e) {
                    if (!RegistryUnavailableException.isCauseOf(e)) {
                        throw e;
                    }
                    if (stopping) {
                        throw new StreamsException("closed while waiting for the schema registry", e);
                    }
                    if (pauseMs == 0) {
                        LOG.warn("Waiting for the schema registry: {}", e.getMessage());
                        waiting.incrementAndGet();
                    }
                    pauseMs = Math.min(LONGEST_RETRY_PAUSE_MS, 2 * pauseMs + 50);
                    Utils.sleep(pauseMs);
                }
            }
        } finally {
            if (pauseMs > 0) {
                waiting.decrementAndGet();
            }
        }
    }
}
