package org.morsestreams.embedded;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.morsestreams.events.VertexValues;
import org.morsestreams.registry.EventSerdes;

/** Sends frames to one topic in transactions and reads them back, as another program would. */
record Traffic(String broker, String registry) {
    private static final String TOPIC = "frames";

    static VertexValues frame(long number) {
        return new VertexValues("mesh", 0L, number, List.of(1L, 2L), List.of(0.5, -1.0));
    }

    void createTopic() throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
            admin.listOffsets(Map.of(new TopicPartition(TOPIC, 0), OffsetSpec.latest()))
                    .all()
                    .get();
        }
    }

    /** Returns with the transaction still open. */
    KafkaProducer<String, VertexValues> begin(VertexValues frame) throws ExecutionException, InterruptedException {
        var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker, "transactional.id", "traffic", "max.request.size", 8 << 20),
                new StringSerializer(),
                serde().serializer());
        try {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(TOPIC, frame.getComplexId(), frame))
                    .get();
            return producer;
        } catch (ExecutionException | RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
    }

    void commit(VertexValues frame) throws ExecutionException, InterruptedException {
        try (var producer = begin(frame)) {
            producer.commitTransaction();
        }
    }

    /** The committed frames from the start, until there are this many or a minute has passed. */
    List<VertexValues> read(int count) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", broker,
                "group.id", "reader",
                "enable.auto.commit", false,
                "auto.offset.reset", "earliest",
                "isolation.level", "read_committed");
        List<VertexValues> frames = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), serde().deserializer())) {
            consumer.subscribe(List.of(TOPIC));
            long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
            while (frames.size() < count && System.nanoTime() < deadline) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> frames.add(record.value()));
            }
        }
        return frames;
    }

    private Serde<VertexValues> serde() {
        return EventSerdes.from(Map.of("schema.registry.url", registry)).forRecord(VertexValues.class);
    }
}
