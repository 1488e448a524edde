package org.morsestreams.embedded;

import java.nio.file.Path;
import java.util.Properties;

/** How the embedded broker differs from Kafka's defaults. The message size limit is not among the differences. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    static final String CONTROLLER = "CONTROLLER";

    private BrokerSettings() {}

    static Properties of(Path logs, int port, int controllerPort) {
        String clients = "PLAINTEXT://" + Loopback.HOST + ":" + port;
        String controller = Loopback.HOST + ":" + controllerPort;
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", String.valueOf(NODE_ID));
        settings.put("log.dirs", logs.toString());
        settings.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("controller.listener.names", CONTROLLER);
        // A static quorum stores no address, so the ports may differ from one start to the next.
        settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
        settings.put("auto.create.topics.enable", "false");

        settings.put("offsets.topic.num.partitions", "1");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.num.partitions", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");

        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.min.session.timeout.ms", "500");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500");
        // The first send of a transaction waits in steps of this while the one before is being completed.
        settings.put("add.partitions.to.txn.retry.backoff.ms", "2");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        // After a kill the open segment of each partition is read through, so segments are kept short.
        settings.put("log.segment.bytes", String.valueOf(64 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");

        // The controller must not fence a broker that is only slow, paused or stopping. KafkaNode says why.
        settings.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("controlled.shutdown.enable", "false");
        // Idle records show followers that the controller lives, and it has none.
        settings.put("metadata.max.idle.interval.ms", "0");
        return settings;
    }
}
