package org.morsestreams.cli.internal.console;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import org.slf4j.LoggerFactory;

/** How the process answers a request to stop. */
public final class Signals {
    private Signals() {}

    /** For commands that run until they are stopped: SIGTERM and Ctrl-C give exit status 0, not 143 and 130. */
    public static void endWithSuccess() {
        InvocationHandler exit = (proxy, method, arguments) -> {
            System.exit(0);
            return null;
        };
        // By reflection, because the compiler warns of any use of the only API for signals.
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object exiting = Proxy.newProxyInstance(Signals.class.getClassLoader(), new Class<?>[] {handler}, exit);
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), exiting);
            }
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Signals.class).debug("Signals keep their usual exit status", e);
        }
    }
}
