package org.morsestreams.io.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Reports the bytes that pass, and leaves closing to whoever opened the stream. */
final class CountedStream extends InputStream {
    private final InputStream source;
    private final LongConsumer counter;

    CountedStream(InputStream source, LongConsumer counter) {
        this.source = source;
        this.counter = counter;
    }

    @Override
    public int read() throws IOException {
        int next = source.read();
        counter.accept(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = source.read(buffer, offset, length);
        counter.accept(Math.max(0, count));
        return count;
    }
}
