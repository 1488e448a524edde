package org.morsestreams.production;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One of three nodes on loopback, each a broker and a controller, which keep three copies of every topic. */
final class Quorum {
    static final int NODES = 3;
    private static final String CLUSTER_ID = "bW9yc2UtZmF1bHQtcnVuIQ";

    private Quorum() {}

    /** @param ports those of the three brokers, and then those of the three controllers */
    static void start(Path folder, int node, List<String> ports) throws Exception {
        String logs = folder.toString();
        if (!Files.exists(folder.resolve("meta.properties"))) {
            new Formatter()
                    .setNodeId(node)
                    .setClusterId(CLUSTER_ID)
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        }
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", String.valueOf(node));
        settings.put("log.dirs", logs);
        settings.put(
                "listeners",
                "PLAINTEXT://127.0.0.1:" + ports.get(node) + ",CONTROLLER://127.0.0.1:" + ports.get(NODES + node));
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put(
                "controller.quorum.voters",
                IntStream.range(0, NODES)
                        .mapToObj(id -> id + "@127.0.0.1:" + ports.get(NODES + id))
                        .collect(Collectors.joining(",")));
        settings.put("default.replication.factor", "3");
        settings.put("min.insync.replicas", "2");
        settings.put("offsets.topic.num.partitions", "3");
        settings.put("transaction.state.log.num.partitions", "3");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM).startup();
    }
}
