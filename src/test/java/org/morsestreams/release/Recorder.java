package org.morsestreams.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.production.Clients;
import org.morsestreams.production.Node;
import org.morsestreams.streams.MorseSettings;

/** Records a release from its built checkout: {@code Recorder VERSION CHECKOUT}. See docs/testing.md. */
final class Recorder {
    /** Interpreted, a frame that is small enough to commit takes several transactions. */
    private static final Map<String, String> SLOW = Map.of(
            "MORSE_PARTITIONS",
            "2",
            "JAVA_OPTS",
            "-Xmx512m -XX:TieredStopAtLevel=1 -XX:CompileCommand=quiet"
                    + " -XX:CompileCommand=exclude,org.morsestreams.*::* -XX:CompileCommand=exclude,org.apache.avro.*::*");

    private Recorder() {}

    public static void main(String[] arguments) throws Exception {
        Release release = new Release(Files.createDirectory(Release.ALL.resolve(arguments[0])));
        Path checkout = Path.of(arguments[1]).toAbsolutePath();
        Path launcher = checkout.resolve("morse");
        Path scratch = Files.createTempDirectory("release");
        try {
            Signatures.write(checkout.resolve("target/classes"), release.signatures());
            killInMidWork(launcher, scratch.resolve("killed"));
            SparseArchive.pack(scratch.resolve("killed"), release.dataFolder());
            requireHalfPublished(SparseArchive.unpack(release.dataFolder(), scratch.resolve("inspected")));
            Files.write(release.surface(), ReleasedProgramIT.takeOver(launcher, release, scratch));
        } finally {
            Utils.delete(scratch.toFile());
        }
    }

    private static void killInMidWork(Path launcher, Path data) throws Exception {
        InterruptedWork work = new InterruptedWork();
        try (EmbeddedService service = EmbeddedService.start(launcher, data, SLOW)) {
            Clients clients = service.clients();
            keepForEver(service.settings());
            for (SpecificRecord record : work.before) {
                // One at a time and under another key, so that about half are rerouted, yet all stay in order.
                clients.scatter(List.of(record));
                Thread.sleep(300);
            }
            Thread.sleep(5_000);
            List<String> cells = List.of(service.settings().topics().of(CriticalCell.class));
            try (KafkaConsumer<byte[], byte[]> consumer = clients.consumer(Clients.COMMITTED, cells)) {
                clients.send(work.last);
                Node.await(
                        "a part of the frame",
                        () -> StreamSupport.stream(
                                        consumer.poll(Duration.ofSeconds(1)).spliterator(), false)
                                .anyMatch(record -> Clients.hasKey(record, InterruptedWork.HALF_PUBLISHED)));
                service.process().kill();
            }
        }
    }

    /** Or the broker would delete the records half a minute into any test that runs over a week later. */
    private static void keepForEver(MorseSettings settings) throws Exception {
        List<AlterConfigOp> change =
                List.of(new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET));
        try (Admin admin = Admin.create(settings.clientProperties())) {
            admin.incrementalAlterConfigs(admin.listTopics().names().get().stream()
                            .collect(Collectors.toMap(
                                    topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic), topic -> change)))
                    .all()
                    .get();
        }
    }

    private static void requireHalfPublished(Path data) throws Exception {
        try (EmbeddedStack stack = EmbeddedStack.start(data, 0, 0);
                Clients clients = new Clients(MorseSettings.from(Map.of(
                        "bootstrap.servers", stack.bootstrapServers(), "schema.registry.url", stack.registryUrl())))) {
            for (String isolation : List.of(Clients.COMMITTED, Clients.UNCOMMITTED)) {
                Map<String, Integer> events = new TreeMap<>();
                clients.readOutput(
                        isolation,
                        record ->
                                events.merge(new String(record.key(), UTF_8) + " " + record.topic(), 1, Integer::sum));
                System.out.println(isolation + ": " + events);
                assertThat(events)
                        .as("the kill came too late; record again")
                        .doesNotContainKey(InterruptedWork.HALF_PUBLISHED + " morse.summaries");
            }
        }
    }
}
