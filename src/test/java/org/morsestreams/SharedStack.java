package org.morsestreams;

import java.util.HashMap;
import java.util.Map;
import org.morsestreams.embedded.EmbeddedStack;

/** One broker and registry for all the tests of a JVM. Each test keeps to a topic prefix of its own. */
public final class SharedStack {
    private static final EmbeddedStack STACK = EmbeddedStack.start(null, 0, 0);

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(STACK::close));
    }

    private SharedStack() {}

    public static EmbeddedStack get() {
        return STACK;
    }

    /** Settings that lead there, to be added to. */
    public static Map<String, Object> settings(String prefix) {
        return new HashMap<>(Map.of(
                "bootstrap.servers", STACK.bootstrapServers(),
                "schema.registry.url", STACK.registryUrl(),
                "morse.topic.prefix", prefix,
                "state.dir", STACK.dataDir().resolve("state").toString()));
    }
}
