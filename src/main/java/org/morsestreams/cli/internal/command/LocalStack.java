package org.morsestreams.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/** A broker and a registry in this process, with the settings that lead to them. */
record LocalStack(EmbeddedStack stack, MorseSettings settings) {
    static final int KAFKA_PORT = 9092;
    static final int REGISTRY_PORT = 8081;
    private static final Duration STARTING = Duration.ofMinutes(2);

    /**
     * Starts both, until the command ends. A port of 0 is any free one.
     *
     * @param dataDir null for a folder that is removed at the end
     */
    static LocalStack start(
            Invocation call, Map<String, Object> given, @Nullable Path dataDir, int kafkaPort, int registryPort) {
        Map<String, Object> settings = new HashMap<>(given);
        // A wrong setting should not have to wait for a broker to start.
        putLoopback(settings, kafkaPort, registryPort);
        MorseSettings.from(settings);

        call.terminal().progress("Starting Kafka");
        EmbeddedStack stack = call.open(() -> EmbeddedStack.start(dataDir, kafkaPort, registryPort));
        stack.warnings().forEach(call.terminal()::warn);
        settings.put(ServiceOptions.BROKERS, stack.bootstrapServers());
        settings.put(ServiceOptions.REGISTRY, stack.registryUrl());
        settings.putIfAbsent("state.dir", stack.dataDir().resolve("state").toString());
        // A static member takes its own place after a kill, where a new one would wait for the old session to end.
        settings.putIfAbsent("group.instance.id", "embedded");
        return new LocalStack(stack, MorseSettings.from(settings));
    }

    /** A stack for one complex and one command, with the service running on it. */
    static LocalStack throwaway(Invocation call, Map<String, Object> given) throws InterruptedException {
        Map<String, Object> settings = new HashMap<>(given);
        settings.putIfAbsent("morse.partitions", "1");
        settings.remove("state.dir");
        LocalStack local = start(call, settings, null, 0, 0);
        call.terminal().progress("Starting the service");
        if (!call.open(() -> MorseService.start(local.settings)).awaitRunning(STARTING)) {
            throw new IllegalStateException("the service did not start; --verbose shows why");
        }
        return local;
    }

    /** A client's settings. Without an address they lead to where {@code serve --embedded} listens by default. */
    static MorseSettings unlessAddressed(Map<String, Object> given) {
        if (!ServiceOptions.namesAnAddress(given)) {
            putLoopback(given, KAFKA_PORT, REGISTRY_PORT);
        }
        return MorseSettings.from(ServiceOptions.requireAddresses(given, ""));
    }

    private static void putLoopback(Map<String, Object> settings, int kafkaPort, int registryPort) {
        settings.put(ServiceOptions.BROKERS, "127.0.0.1:" + kafkaPort);
        settings.put(ServiceOptions.REGISTRY, "http://127.0.0.1:" + registryPort);
    }
}
