package org.morsestreams.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** What a command has opened. It is closed, the latest first, when the command ends or a signal ends the process. */
final class Lifetime implements AutoCloseable {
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
    boolean isStopping() {
        return stopping;
    }

    /** For commands that run until they are stopped: SIGTERM and Ctrl-C give exit status 0, not 143 and 130. */
    void endsBySignal() {
        InvocationHandler exit = (proxy, method, arguments) -> {
            System.exit(0);
            return null;
        };
        // By reflection, because the compiler warns of any use of the only API for signals.
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object exiting = Proxy.newProxyInstance(Lifetime.class.getClassLoader(), new Class<?>[] {handler}, exit);
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), exiting);
            }
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Lifetime.class).debug("Signals keep their usual exit status", e);
        }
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
                LoggerFactory.getLogger(Lifetime.class).warn("Could not close everything", e);
            }
        }
    }
}
