package org.morsestreams.streams.internal.format;

import org.apache.kafka.streams.errors.StreamsException;

/** Stored state cannot be read. It stops the instance, because going on would lose that state. */
public final class StoredFormatException extends StreamsException {
    private static final long serialVersionUID = 1L;

    public StoredFormatException(String message) {
        super(message);
    }
}
