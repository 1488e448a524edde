package org.morsestreams.gateway.internal.feed;

import java.io.IOException;

/** Where a feed's readings come from. */
public interface Source {
    /** Offers all that comes to the feed, and returns at the end of the input, if it has one. */
    void pourInto(Feed feed) throws IOException, InterruptedException;
}
