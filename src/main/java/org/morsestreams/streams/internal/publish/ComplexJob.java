package org.morsestreams.streams.internal.publish;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.sensor.LiveSensors;

/** The work in hand for one complex. None of it is stored: after a restart it is done again, with the same result. */
public final class ComplexJob implements AutoCloseable {
    /**
     * A frame that is ready to publish.
     *
     * @param live the sensors to hold over, in a network
     * @param latest the stored form for queries, where making it takes long enough to need a worker
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Analysed(
            FrameResult result,
            @Nullable Amendment amendment,
            @Nullable LiveSensors live,
            byte @Nullable [] latest) {}

    private final WorkerPool workers;
    private final Deque<Long> framesFinishedAt = new ArrayDeque<>();
    private long reservedBytes;

    @Nullable
    public Future<SealedComplex> building;

    public long buildingRevision;

    /** Held here as well as in the cache, which might drop it before it is used. */
    @Nullable
    public SealedComplex built;

    @Nullable
    Future<Analysed> analysing;

    @Nullable
    Analysed analysed;

    long latestSavedAt = System.nanoTime();

    public ComplexJob(WorkerPool workers) {
        this.workers = workers;
    }

    /** Starts work for which heap has been reserved. */
    <T> Future<T> start(Callable<T> work) {
        return workers.submit(work);
    }

    boolean reserve(long bytes) {
        if (bytes > reservedBytes) {
            if (!workers.reserve(reservedBytes, bytes)) {
                // Two jobs that each kept their share while asking for more could wait for each other for ever.
                release();
                return false;
            }
            reservedBytes = bytes;
        }
        return true;
    }

    public void release() {
        workers.release(reservedBytes);
        reservedBytes = 0;
    }

    /** The outcome of some work, or null if it takes longer than that. What the work threw is thrown here. */
    static <T> @Nullable T outcome(Future<T> work, long waitNanos) {
        if (waitNanos <= 0 && !work.isDone()) {
            return null;
        }
        try {
            return work.get(waitNanos, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }

    /** Notes the time for each frame by which the number waiting has grown. */
    public void framesWaiting(int count) {
        while (framesFinishedAt.size() < count) {
            framesFinishedAt.add(System.nanoTime());
        }
        while (framesFinishedAt.size() > count) {
            framesFinishedAt.removeLast();
        }
    }

    public int backlog() {
        return framesFinishedAt.size();
    }

    /** Ends the first frame that waits, and returns how long it did. */
    long frameDone() {
        analysing = null;
        analysed = null;
        release();
        return framesFinishedAt.isEmpty() ? 0 : System.nanoTime() - framesFinishedAt.remove();
    }

    @Override
    public void close() {
        for (Future<?> work : new Future<?>[] {building, analysing}) {
            if (work != null) {
                work.cancel(false);
            }
        }
        building = null;
        built = null;
        frameDone();
    }
}
