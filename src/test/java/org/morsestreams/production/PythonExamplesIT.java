package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Apicurio;
import org.morsestreams.SharedStack;
import org.morsestreams.embedded.EmbeddedBroker;

/** The programs in docs/examples, which use Confluent's Python client and each of the four input schema files. */
@Tag("interop")
class PythonExamplesIT {
    @TempDir
    Path folder;

    @Test
    void withTheEmbeddedRegistry() throws Exception {
        runBoth(SharedStack.get().bootstrapServers(), SharedStack.get().registryUrl());
    }

    /** The examples know only the default prefix, which the other test has taken on the shared broker. */
    @Test
    void withApicurio() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(null, 0);
                Apicurio apicurio = Apicurio.start()) {
            runBoth(broker.bootstrapServers(), apicurio.url());
        }
    }

    private void runBoth(String brokers, String registry) throws Exception {
        try (Cluster cluster = new Cluster(folder, brokers, registry, "morse.")) {
            cluster.addInstance("for-python", Map.of()).awaitOutput(Cluster.READY);
            runExamples(brokers, registry);
        }
    }

    private static void runExamples(String brokers, String registry) throws Exception {
        try (Node client = Node.python("client", "docs/examples/client.py", brokers, registry)) {
            // The hollow at vertex 5 (value 2) first joins the deeper one over vertex 3 (value 6).
            assertThat(client.result().lines())
                    .containsSequence(
                            "cells [6, 9, 4], Betti numbers [1, 0, 0]",
                            "critical [0]: value 1.0, essential",
                            "critical [5]: value 2.0, persistence 4.0",
                            "critical [1, 3]: value 6.0, persistence 4.0");
        }
        try (Node amend = Node.python("amend", "docs/examples/amend.py", brokers, registry)) {
            assertThat(amend.result().lines())
                    .containsSequence(
                            "frame 0: 3 new, 0 gone: [(0, 1), (1, 2), (2, 3)]",
                            "frame 1: 1 new, 2 gone: [(0, 1), (3, 2)]",
                            "frame 2: 0 new, 1 gone: [(3, 2)]");
        }
        try (Node feed = Node.python("feed", "docs/examples/sensor_feed.py", brokers, registry)) {
            List<String> planted = IntStream.range(0, 10)
                    .mapToObj(x -> (x == 0 ? "STARTED" : "UPDATED") + " at x" + x + "-y2: 35.0")
                    .toList();
            assertThat(feed.result().lines().filter(line -> line.contains(" spot ")))
                    .map(line -> line.replaceFirst("\\d+ spot hot-1 ", ""))
                    .isEqualTo(planted);
        }
    }
}
