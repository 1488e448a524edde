package org.morsestreams.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;

/** A request's body, which is refused at the byte that takes it, or all bodies together, over the limit. */
final class BodyStream extends InputStream {
    static final int LARGEST_BYTES = 8 << 20;

    private final InputStream in;
    private final Semaphore room;
    private int taken;

    /** @param room the bytes that all requests may still read, which {@link #release} gives back */
    BodyStream(Context request, Semaphore room) throws IOException {
        if (request.req().getContentLengthLong() > LARGEST_BYTES) {
            throw tooLarge();
        }
        String encoding = request.header("Content-Encoding");
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw new Refusal(415, "send the body without a Content-Encoding");
        }
        this.in = request.req().getInputStream();
        this.room = room;
    }

    private static Refusal tooLarge() {
        return new Refusal(413, "a body may have " + (LARGEST_BYTES >> 20) + " MiB; send it in parts");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int read = in.read(bytes, from, length);
        if (read > 0) {
            if (taken + read > LARGEST_BYTES) {
                throw tooLarge();
            }
            if (!room.tryAcquire(read)) {
                throw Refusal.unavailable("too many large bodies are being read at once");
            }
            taken += read;
        }
        return read;
    }

    /** Call it once what was read from the body is no longer held. */
    void release() {
        room.release(taken);
        taken = 0;
    }
}
