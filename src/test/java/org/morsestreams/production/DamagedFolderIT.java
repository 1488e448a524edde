package org.morsestreams.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.embedded.EmbeddedBroker;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.embedded.MarkerLoss;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/** The packaged program on a folder with both kinds of lost marker: it names them, and its advice works. */
@Tag("interop")
class DamagedFolderIT {
    private static final String ID = "grid";

    private final int kafka = Ports.free();
    private final int registry = Ports.free();

    @TempDir
    Path folder;

    @Test
    void namesBothKindsAndTakesTheComplexAgainUnderAHigherRevision() throws Exception {
        MorseSettings settings = MorseSettings.from(Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + kafka,
                "schema.registry.url",
                "http://127.0.0.1:" + registry,
                "morse.registry.timeout.ms",
                30_000,
                "morse.partitions",
                1,
                "state.dir",
                folder.resolve("lost-state").toString()));
        Submission grid = Workload.grid(ID, 10, null, 1, new Random(1));
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), kafka);
                EmbeddedRegistry schemas = EmbeddedRegistry.start(folder.resolve("registry"), registry);
                Clients clients = new Clients(settings)) {
            assertThat(schemas.url()).endsWith(":" + registry);
            try (MorseService service = MorseService.start(settings)) {
                assertThat(service.awaitRunning(Duration.ofMinutes(2))).isTrue();
                clients.send(Workload.records(grid));
                clients.await(FrameSummary.class, 1);
            }
            damage(
                    broker,
                    settings,
                    clients.encode(clients.await(FrameSummary.class, 1).get(0)));
        }
        Files.delete(folder.resolve("kafka/markers-checked"));

        Object[] serve = {
            "serve",
            "--embedded",
            "--http-port=0",
            "--kafka-port",
            kafka,
            "--registry-port",
            registry,
            "--data-dir",
            folder
        };
        try (Node service = Node.morse("damaged", Map.of(), serve);
                Clients clients = new Clients(settings)) {
            assertThat(service.awaitOutput(Cluster.READY).output())
                    .containsPattern("warning: .* of morse.summaries-0, .*ran on into the next one.*higher revision")
                    .containsPattern("warning: .*-changelog-0, .*left it open. It is now aborted");

            List<SpecificRecord> again = Workload.records(grid);
            again.forEach(DamagedFolderIT::raiseRevision);
            clients.send(again);
            clients.await(FrameSummary.class, summary -> summary.getRevision() == 1);
            Tally expected = new Tally();
            LocalAnalysis.run(grid, Limits.defaults(), event -> expected.accept(raiseRevision(event)));
            Tally published = new Tally();
            clients.readOutput(Clients.COMMITTED, record -> {
                SpecificRecord event = clients.decode(record);
                if (event.get(revisionOf(event)).equals(1L)) {
                    published.accept(event);
                }
            });
            assertThat(published.differencesFrom(expected)).isEmpty();
        }
    }

    /** An aborted summary runs on into a commit, and an aborted write to a changelog stays open. */
    private static void damage(EmbeddedBroker broker, MorseSettings settings, byte[] summary) throws Exception {
        Map<String, Object> properties = settings.clientProperties();
        try (Admin admin = Admin.create(properties)) {
            properties.put("transactional.id", "killed");
            String summaries = settings.topics().of(FrameSummary.class);
            String changelog = admin.listTopics().names().get().stream()
                    .filter(name -> name.endsWith("-changelog"))
                    .findAny()
                    .orElseThrow();
            MarkerLoss loss = new MarkerLoss(broker, admin);
            try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
                ProducerRecord<byte[], byte[]> repeat = new ProducerRecord<>(summaries, ID.getBytes(UTF_8), summary);
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(repeat).get();
                producer.send(new ProducerRecord<>(changelog, new byte[1], new byte[1]))
                        .get();
                loss.during("killed", producer::abortTransaction, summaries, changelog);
                producer.beginTransaction();
                producer.send(repeat).get();
                producer.commitTransaction();
            }
        }
    }

    private static SpecificRecord raiseRevision(SpecificRecord record) {
        record.put(revisionOf(record), 1L);
        return record;
    }

    private static int revisionOf(SpecificRecord record) {
        return record.getSchema().getField("revision").pos();
    }
}
