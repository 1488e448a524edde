package org.morsestreams.cli.internal.console;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** What a command has opened. It is closed, the latest first, when the command ends or a signal ends the process. */
public final class OpenResources implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final Thread hook = new Thread(this::stop, "morse-shutdown");
    private volatile boolean stopping;

    /** Opens a resource. A signal that comes meanwhile waits for it, so that nothing is left half made. */
    synchronized <T extends AutoCloseable> T open(Supplier<T> resource) {
        if (stopping) {
            throw new IllegalStateException("the process is stopping");
        }
        if (opened.isEmpty()) {
            Runtime.getRuntime().removeShutdownHook(hook);
            Runtime.getRuntime().addShutdownHook(hook);
        }
        T value = resource.get();
        opened.push(value);
        return value;
    }

    /** Whether a signal has come. What fails from then on only echoes it. */
    public boolean isStopping() {
        return stopping;
    }

    private void stop() {
        stopping = true;
        close();
    }

    @Override
    public synchronized void close() {
        Logging.forShutdown();
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(OpenResources.class).warn("Could not close everything", e);
            }
        }
    }
}
