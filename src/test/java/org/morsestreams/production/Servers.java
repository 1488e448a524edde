package org.morsestreams.production;

import java.nio.file.Path;
import java.util.List;
import org.morsestreams.embedded.EmbeddedBroker;
import org.morsestreams.embedded.EmbeddedRegistry;

/** Runs {@code broker FOLDER PORT}, {@code quorum FOLDER NODE PORTS} or {@code registry FOLDER PORT} alone in a process, until that is killed. */
final class Servers {
    static final String SERVING = "now serving";

    private Servers() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[1]);
        int port = Integer.parseInt(arguments[2]);
        if (arguments[0].equals("broker")) {
            EmbeddedBroker.start(folder, port);
        } else if (arguments[0].equals("quorum")) {
            Quorum.start(folder, port, List.of(arguments[3].split(",")));
        } else {
            EmbeddedRegistry.start(folder, port);
        }
        System.out.println(SERVING);
        // An end of its own, should the test that started it be killed.
        ProcessHandle.current().parent().orElseThrow().onExit().join();
        Runtime.getRuntime().halt(1);
    }
}
