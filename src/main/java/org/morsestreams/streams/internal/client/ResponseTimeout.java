package org.morsestreams.streams.internal.client;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.TimeoutException;

/** Ends a client's wait: after a long silence, or after a short one in which no service was there to speak. */
public final class ResponseTimeout {
    /** Long enough for a service to start, or to come back from a restart. */
    private static final Duration WITHOUT_SERVICE = Duration.ofSeconds(20);

    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    private final Duration silence;
    private final BooleanSupplier serviceIsAbsent;
    private long heardAt;
    private long lookedAt;
    private long presentAt;

    public ResponseTimeout(Duration silence, BooleanSupplier serviceIsAbsent) {
        this.silence = silence;
        this.serviceIsAbsent = serviceIsAbsent;
        renew();
    }

    void renew() {
        heardAt = System.nanoTime();
        lookedAt = heardAt;
        presentAt = heardAt;
    }

    public void check() {
        if (since(heardAt).compareTo(silence) > 0) {
            throw new TimeoutException("no answer came for " + silence.toSeconds()
                    + " s: check that the service is running on this cluster, or wait longer");
        }
        if (since(lookedAt).compareTo(BETWEEN_LOOKS) > 0) {
            lookedAt = System.nanoTime();
            if (!serviceIsAbsent.getAsBoolean()) {
                presentAt = lookedAt;
            } else if (since(presentAt).compareTo(WITHOUT_SERVICE) > 0) {
                throw new TimeoutException("no service is running on this cluster: start one with morse serve;"
                        + " what was sent waits for it in Kafka");
            }
        }
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }
}
