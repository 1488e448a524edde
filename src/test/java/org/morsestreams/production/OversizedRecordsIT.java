package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;

/** Records that ask for more than a service with default limits and a heap of 512 MiB has. */
@Tag("interop")
class OversizedRecordsIT {
    private static final int WIRE_PREFIX_BYTES = 5;
    private static Cluster cluster;
    private static Clients clients;
    private static Node service;
    private static int probes;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        cluster = new Cluster(folder, "oversized.");
        service = cluster.addInstance("oversized", true).awaitOutput(Cluster.READY);
        clients = new Clients(cluster.settings);
    }

    /** Twenty small complexes reach every partition. */
    @AfterEach
    void theServiceGoesOnAndNeverRanOutOfMemory() throws Exception {
        for (int i = 0; i < 20; i++) {
            clients.send(Workload.records(Workload.grid("probe-" + probes++, 3, null, 1, new Random(i))));
        }
        assertThat(clients.await(FrameSummary.class, probes)).hasSize(probes);
        assertThat(service.output()).doesNotContain("heap space", " ERROR ");
    }

    @AfterAll
    static void stop() {
        cluster.close();
        clients.close();
    }

    private static Rejection rejectionOf(String complexId) throws Exception {
        return clients.await(Rejection.class, rejection -> complexId.equals(rejection.getComplexId()));
    }

    private static List<Long> simplex(long first, int vertices) {
        return LongStream.range(first, first + vertices).boxed().toList();
    }

    private static void assertOverLimit(Rejection rejection, String limit) {
        assertThat(rejection.getCode()).isEqualTo("LIMIT_EXCEEDED");
        assertThat(rejection.getMessage()).contains("raise morse.limit." + limit);
    }

    @Test
    void aSimplexOfSixtyVertices() throws Exception {
        clients.send(List.of(new Simplices("sixty", 0L, List.of(simplex(0, 60)), List.of())));
        assertOverLimit(rejectionOf("sixty"), "simplex.vertices");
    }

    @Test
    void anArrayThatClaimsTwoBillionItems() throws Exception {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(clients.encode(new Simplices("claim", 0L, List.of(), List.of())), 0, WIRE_PREFIX_BYTES);
        Encoder encoder = EncoderFactory.get().directBinaryEncoder(value, null);
        encoder.writeString("claim");
        encoder.writeLong(0);
        encoder.writeLong(2_000_000_000L);
        clients.sendBytes(Simplices.class, 3, value.toByteArray());

        Rejection rejection = clients.await(
                Rejection.class, any -> "oversized.simplices".equals(any.getTopic()) && any.getComplexId() == null);
        assertThat(rejection.getMessage()).contains("claims more items");
        assertThat(rejection.getCode()).isEqualTo("UNDECODABLE");
        assertThat(rejection.getPartition()).isEqualTo(3);
    }

    @Test
    void oneSmallRecordWhoseNinetyMillionFacesAreWithinTheLimitOnCells() throws Exception {
        List<List<Long>> simplices =
                LongStream.range(0, 90).mapToObj(i -> simplex(20 * i, 20)).toList();
        clients.send(List.of(
                new Simplices("faces", 0L, simplices, List.of()),
                new ComplexSeal("faces", 0L, 90L, 0L, 1L, null, Algorithm.RIGHT_CHILD, true, false, null)));
        assertOverLimit(rejectionOf("faces"), "complex.bytes");
    }

    @Test
    void aGridOfSixMillionCells() throws Exception {
        clients.send(Workload.records(Workload.grid("grid", 1_000, 0.1, 1, new Random(1))));
        assertOverLimit(rejectionOf("grid"), "complex.bytes");
    }

    @Test
    void aRecordThatUnpacksToMoreThanTheLimit() throws Exception {
        clients.sendBytes(Readings.class, 0, new byte[8 << 20]);
        assertOverLimit(
                clients.await(Rejection.class, any -> "oversized.readings".equals(any.getTopic())), "record.bytes");
    }

    @Test
    void aBacklogOfRecordsThatTogetherUnpackToMoreThanTheHeap() throws Exception {
        assertThat(service.terminate()).isZero();
        long last = 0;
        for (int i = 0; i < 200; i++) {
            last = clients.sendBytes(ComplexSeal.class, 0, new byte[3 << 20]);
        }
        service.start();
        Long lastOffset = last;
        clients.await(
                Rejection.class, any -> "oversized.seals".equals(any.getTopic()) && lastOffset.equals(any.getOffset()));
        assertThat(service.terminate()).isZero();
        assertThat(service.output()).contains("records at a time");
        service.start();
    }

    /** The consumer would unpack it before the service could look at it, so the broker has to refuse it. */
    @Test
    void aRecordThatUnpacksToMoreThanTheHeap() {
        assertThatThrownBy(() -> clients.sendBytes(Readings.class, 0, new byte[520 << 20]))
                .hasCauseInstanceOf(InvalidRecordException.class);
    }

    @Test
    void theSameOnABrokerThatLetsItThrough() throws Exception {
        String topic = "oversized.vertex-values";
        Map<String, Object> properties = cluster.settings.clientProperties();
        try (Admin admin = Admin.create(properties)) {
            ConfigEntry limit = new ConfigEntry("max.decompressed.message.bytes", null);
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, topic),
                            List.of(new AlterConfigOp(limit, AlterConfigOp.OpType.DELETE))))
                    .all()
                    .get();
        }
        // Producers share their guesses of a topic's compression, and the one for zstd could close the batch early.
        properties.putAll(Map.of(
                "compression.type",
                "gzip",
                "linger.ms",
                60_000,
                "batch.size",
                600 << 20,
                "max.request.size",
                1 << 30,
                "buffer.memory",
                1 << 30));
        long first;
        try (KafkaProducer<byte[], byte[]> batcher =
                new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            var sent = Stream.of(1, 520 << 20, 1, 1, 1, 1, 1)
                    .map(bytes -> batcher.send(new ProducerRecord<>(topic, 4, null, new byte[bytes])))
                    .toList();
            batcher.flush();
            first = sent.get(0).get().offset();
        }
        long after = clients.sendBytes(VertexValues.class, 4, new byte[1]);

        clients.await(Rejection.class, any -> topic.equals(any.getTopic()) && any.getOffset() == after);
        List<Rejection> all = new ArrayList<>();
        clients.read(
                Clients.COMMITTED,
                List.of("oversized.rejections"),
                record -> all.add((Rejection) clients.decode(record)));
        all.removeIf(any -> !topic.equals(any.getTopic()));
        assertThat(all).extracting(Rejection::getOffset).containsExactly(first, first + 1, after);
        assertThat(all.get(1).getMessage()).contains("offsets " + (first + 1) + " to " + (after - 1), "partition 4");
    }
}
