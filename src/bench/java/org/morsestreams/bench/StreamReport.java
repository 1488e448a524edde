package org.morsestreams.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.morsestreams.embedded.EmbeddedStack;

/**
 * Runs the service beside a pass-through topology on a real broker, and prints the figures of docs/performance.md.
 * Arguments choose among "simplices", "readings", "batches", "latency" and "neighbour". One like {@code linger.ms=5} is a setting.
 */
public final class StreamReport {
    private StreamReport() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = List.of(String.join(",", arguments).split(","));
        Map<String, Object> overrides = new HashMap<>();
        chosen.stream()
                .map(argument -> argument.split("=", 2))
                .filter(setting -> setting.length == 2)
                .forEach(setting -> overrides.put(setting[0], setting[1]));
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0)) {
            if (chosen.contains("all") || chosen.contains("simplices")) {
                new Throughput(stack, overrides).simplices();
            }
            if (chosen.contains("all") || chosen.contains("readings")) {
                new Throughput(stack, overrides).readings();
            }
            if (chosen.contains("all") || chosen.contains("batches")) {
                new Throughput(stack, overrides).batches();
            }
            if (chosen.contains("all") || chosen.contains("latency")) {
                Latency.report(stack, overrides);
            }
            if (chosen.contains("all") || chosen.contains("neighbour")) {
                Neighbour.report(stack);
            }
        }
    }
}
