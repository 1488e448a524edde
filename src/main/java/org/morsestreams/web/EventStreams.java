package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;

/**
 * Server-sent events. Each stream polls on its request's own thread and holds only the event that it is writing, so
 * processing never waits for a reader: a slow one skips frames, and the server's idle timeout drops a stalled one.
 */
final class EventStreams implements AutoCloseable {
    private static final long POLL_MS = 50;

    /** Only a write shows that the reader has gone, and only an event shows the reader that the server has not. */
    private static final int POLLS_PER_HEARTBEAT = 40;

    private final Semaphore places;
    private final CountDownLatch closed = new CountDownLatch(1);

    EventStreams(int most) {
        places = new Semaphore(most);
    }

    /**
     * Sends an event at once and then whenever a probe's answer changes, until the reader or the server goes.
     *
     * @param event makes the event's data from the changed answer
     */
    void stream(Context request, Supplier<byte[]> probe, UnaryOperator<byte[]> event) throws InterruptedException {
        if (!places.tryAcquire()) {
            throw Refusal.unavailable("too many event streams are open; close one, or raise " + WebSettings.STREAMS);
        }
        try {
            byte[] first = probe.get();
            byte[] data = event.apply(first);
            request.contentType("text/event-stream").header("X-Accel-Buffering", "no");
            // The servlet's own stream, because Javalin's would hold events back to compress them.
            OutputStream out = request.res().getOutputStream();
            write(out, "complex", data);
            follow(out, first, probe, event);
        } catch (IOException e) {
            LoggerFactory.getLogger(EventStreams.class).debug("A reader of events has gone or stalled", e);
        } finally {
            places.release();
        }
    }

    private void follow(OutputStream out, byte[] first, Supplier<byte[]> probe, UnaryOperator<byte[]> event)
            throws IOException, InterruptedException {
        byte[] last = first;
        for (long polls = 1; !closed.await(POLL_MS, MILLISECONDS); polls++) {
            try {
                byte[] now = probe.get();
                if (!Arrays.equals(now, last)) {
                    write(out, "complex", event.apply(now));
                    last = now;
                }
            } catch (Refusal refusal) {
                write(out, "unavailable", refusal.body());
                return;
            }
            if (polls % POLLS_PER_HEARTBEAT == 0) {
                write(out, "heartbeat", Json.bytes(Json.object()));
            }
        }
    }

    private static void write(OutputStream out, String name, byte[] data) throws IOException {
        out.write(("event: " + name + "\ndata: ").getBytes(UTF_8));
        out.write(data);
        out.write("\n\n".getBytes(UTF_8));
        out.flush();
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
