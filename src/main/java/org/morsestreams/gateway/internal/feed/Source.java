package org.morsestreams.gateway.internal.feed;

import java.io.IOException;
import java.util.Optional;

/** Where a feed's readings come from. */
public interface Source {
    /** Offers all that comes to the feed, and returns at the end of the input, if it has one. */
    void pourInto(Feed feed) throws IOException, InterruptedException;

    /** What the user should know when readings begin to wait for Kafka. Asked on another thread. */
    default Optional<String> riskOfWaiting() {
        return Optional.empty();
    }
}
