package org.morsestreams.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.errors.NotControllerException;
import org.apache.kafka.common.message.BrokerHeartbeatRequestData;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataDelta;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.image.loader.LoaderManifest;
import org.apache.kafka.image.publisher.MetadataPublisher;
import org.apache.kafka.metadata.BrokerRegistration;
import org.apache.kafka.metadata.properties.MetaPropertiesEnsemble;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.fault.FaultHandler;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker, started and stopped so that the broker is never fenced while it runs.
 *
 * <p>A fence leaves every partition without a leader. Kafka 4.3 and 4.4 take such a partition for a deleted one, and
 * end a transaction without writing its marker there. {@link KafkaRaftServer} meets that after a kill: it starts both
 * halves at once, and the broker works under its old registration until that is fenced.
 */
final class KafkaNode implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final SharedServer shared;
    private final ControllerServer controller;
    private final BrokerServer broker;

    private KafkaNode(KafkaConfig config, HeldPorts ports) {
        var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaNode.class), "");
        MetaPropertiesEnsemble folders = stored._1();
        shared = new SharedServer(
                config,
                folders,
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, folders.clusterId().orElseThrow()),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                KafkaNode::faultHandler,
                ports);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
        broker = new BrokerServer(shared);
    }

    /** On a fatal fault Kafka halts the process, and tells only a log that may be switched off. */
    private static FaultHandler faultHandler(String name, boolean fatal, Runnable action) {
        FaultHandler standard = new StandardFaultHandlerFactory().build(name, fatal, action);
        return (message, cause) -> {
            if (fatal) {
                System.err.println("morse: a fatal fault in Kafka's " + name + ": " + message + ": " + cause);
            }
            return standard.handleFault(message, cause);
        };
    }

    /** Returns with the controller running alone, and any earlier registration of the broker fenced. */
    static KafkaNode startController(Path logs, int brokerPort, HeldPorts ports) throws IOException {
        KafkaNode node =
                new KafkaNode(KafkaConfig.fromProps(BrokerSettings.of(logs, brokerPort, ports.any()), false), ports);
        try {
            node.controller.startup();
            if (node.registration().filter(old -> !old.fenced()).isEmpty()) {
                return node;
            }
        } catch (RuntimeException e) {
            node.controller.shutdown();
            throw e;
        }
        // Closing fences. The controller would still honour the old session, which only a new controller forgets.
        node.close();
        return startController(logs, brokerPort, ports);
    }

    /** Returns once it serves. */
    void startBroker() {
        broker.startup();
    }

    BrokerServer broker() {
        return broker;
    }

    /** Differs for each start of the broker on this folder. Empty before the first. */
    Optional<Long> brokerEpoch() {
        return registration().map(BrokerRegistration::epoch);
    }

    /** Waits until the controller has read its whole log, since a new publisher is told nothing before. */
    Optional<BrokerRegistration> registration() {
        CompletableFuture<MetadataImage> current = new CompletableFuture<>();
        MetadataPublisher observer = new MetadataPublisher() {
            @Override
            public String name() {
                return "morse-registration";
            }

            @Override
            public void onMetadataUpdate(MetadataDelta delta, MetadataImage image, LoaderManifest manifest) {
                current.complete(image);
            }
        };
        await(shared.loader().installPublishers(List.of(observer)));
        MetadataImage image = await(current);
        await(shared.loader().removeAndClosePublisher(observer));
        return Optional.ofNullable(image.cluster().broker(BrokerSettings.NODE_ID));
    }

    /** Sends the last heartbeat of a broker that is not running. The answer comes once the fence is on disk. */
    private void fence(BrokerRegistration stopped) {
        ControllerRequestContext context =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        BrokerHeartbeatRequestData heartbeat = new BrokerHeartbeatRequestData()
                .setBrokerId(stopped.id())
                .setBrokerEpoch(stopped.epoch())
                .setWantFence(true);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                if (!await(controller.controller().processBrokerHeartbeat(context, heartbeat))
                        .isFenced()) {
                    throw new IllegalStateException("the controller did not fence the stopped broker");
                }
                return;
            } catch (NotControllerException | CompletionException e) {
                // A controller refuses requests until it has taken up its election, also once it calls itself active.
                boolean early = e instanceof NotControllerException || e.getCause() instanceof NotControllerException;
                if (!early || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                Time.SYSTEM.sleep(5);
            }
        }
    }

    private static <T> T await(CompletableFuture<T> answer) {
        return answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    /** Stops the broker and only then fences it, where Kafka's controlled shutdown does the reverse. */
    @Override
    public void close() {
        try {
            broker.shutdown();
            registration().filter(stopped -> !stopped.fenced()).ifPresent(this::fence);
        } finally {
            controller.shutdown();
        }
    }
}
