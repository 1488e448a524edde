package org.morsestreams.streams;

import org.apache.kafka.streams.errors.StreamsException;

/** Stored state cannot be read. It stops the instance, because going on would lose that state. */
final class StoredFormatException extends StreamsException {
    private static final long serialVersionUID = 1L;

    StoredFormatException(String message) {
        super(message);
    }
}
