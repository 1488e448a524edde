package org.morsestreams.streams.internal.publish;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Threads for computing that would hold up a stream thread, and the heap that such work may take in all. They touch no
 * store, and end by themselves when idle.
 */
public final class WorkerPool {
    private final ThreadPoolExecutor threads;
    private final long maxBytes;
    private long reservedBytes;

    public WorkerPool(long maxBytes) {
        this.maxBytes = maxBytes;
        int count = Math.max(2, Runtime.getRuntime().availableProcessors());
        threads = new ThreadPoolExecutor(count, count, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "morse-worker");
            thread.setDaemon(true);
            return thread;
        });
        threads.allowCoreThreadTimeOut(true);
    }

    /** Raises a caller's reservation, if there is room or nobody else has one. */
    synchronized boolean reserve(long held, long wanted) {
        if (reservedBytes > held && reservedBytes - held + wanted > maxBytes) {
            return false;
        }
        reservedBytes += wanted - held;
        return true;
    }

    synchronized void release(long held) {
        reservedBytes -= held;
    }

    <T> Future<T> submit(Callable<T> work) {
        return threads.submit(work);
    }
}
