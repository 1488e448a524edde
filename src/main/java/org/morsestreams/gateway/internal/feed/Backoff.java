package org.morsestreams.gateway.internal.feed;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Pauses that double up to a limit. Each is cut by up to a fifth, so that many senders do not return at once. */
public final class Backoff {
    private final long longestMs;
    private long nextMs;

    public Backoff(Duration first, Duration longest) {
        nextMs = first.toMillis();
        longestMs = longest.toMillis();
    }

    public Duration next() {
        long pause = nextMs - ThreadLocalRandom.current().nextLong(nextMs / 5 + 1);
        nextMs = Math.min(longestMs, 2 * nextMs);
        return Duration.ofMillis(pause);
    }
}
