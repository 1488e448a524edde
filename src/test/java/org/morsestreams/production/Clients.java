package org.morsestreams.production;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.MorseSettings;

/** A plain producer and plain consumers, as a program that knows only the records would use them. */
public final class Clients implements AutoCloseable {
    public static final String COMMITTED = "read_committed";
    public static final String UNCOMMITTED = "read_uncommitted";

    private static final List<Class<? extends SpecificRecord>> TYPES = List.of(
            Simplices.class,
            VertexValues.class,
            ComplexSeal.class,
            Readings.class,
            GradientChunk.class,
            CriticalCell.class,
            FeatureEvent.class,
            FrameSummary.class,
            Rejection.class,
            SpotEvent.class);

    private final MorseSettings settings;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Map<String, Serializer<SpecificRecord>> writers = new HashMap<>();
    private final Map<String, Deserializer<? extends SpecificRecord>> readers = new HashMap<>();

    public Clients(MorseSettings settings) {
        this.settings = settings;
        Map<String, Object> properties = settings.clientProperties();
        properties.put("compression.type", "zstd");

        properties.put("max.request.size", 1 << 30);
        properties.put("buffer.memory", 1 << 30);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        TYPES.forEach(this::learn);
    }

    private <T extends SpecificRecord> void learn(Class<T> type) {
        Serializer<T> writer = settings.serdes().forRecord(type).serializer();
        String topic = settings.topics().of(type);
        writers.put(topic, (name, record) -> writer.serialize(name, type.cast(record)));
        readers.put(topic, settings.serdes().forRecord(type).deserializer());
    }

    /** Keyed by complex id. */
    public void send(List<? extends SpecificRecord> records) throws Exception {
        send(records, (record, place) -> record.get(0).toString());
    }

    /** Under keys that mean nothing, so mostly to the wrong partition. */
    public void scatter(List<? extends SpecificRecord> records) throws Exception {
        send(records, (record, place) -> "key " + place);
    }

    /** @param keys gives a record's key, or null for none */
    void send(List<? extends SpecificRecord> records, BiFunction<SpecificRecord, Integer, String> keys)
            throws Exception {
        List<Future<RecordMetadata>> sends = new ArrayList<>();
        for (SpecificRecord record : records) {
            String key = keys.apply(record, sends.size());
            sends.add(producer.send(new ProducerRecord<>(
                    settings.topics().of(record.getClass()),
                    key == null ? null : key.getBytes(UTF_8),
                    encode(record))));
        }
        for (Future<RecordMetadata> sent : sends) {
            sent.get();
        }
    }

    /** Returns the offset. */
    long sendBytes(Class<? extends SpecificRecord> type, int partition, byte[] value) throws Exception {
        return producer.send(new ProducerRecord<>(settings.topics().of(type), partition, null, value))
                .get()
                .offset();
    }

    byte[] encode(SpecificRecord record) {
        String topic = settings.topics().of(record.getClass());
        return writers.get(topic).serialize(topic, record);
    }

    SpecificRecord decode(ConsumerRecord<byte[], byte[]> record) {
        return readers.get(record.topic()).deserialize(record.topic(), record.value());
    }

    public static boolean hasKey(ConsumerRecord<byte[], byte[]> record, String key) {
        return Arrays.equals(record.key(), key.getBytes(UTF_8));
    }

    /** At the start of those topics. */
    public KafkaConsumer<byte[], byte[]> consumer(String isolation, List<String> topics) {
        Map<String, Object> properties = settings.clientProperties();
        properties.put("isolation.level", isolation);
        properties.put("auto.offset.reset", "earliest");
        properties.put("max.poll.records", 100_000);
        KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
        return consumer;
    }

    /** Visits all output that is there now. */
    public void readOutput(String isolation, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        read(isolation, settings.topics().outputs(), action);
    }

    void read(String isolation, List<String> topics, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        try (KafkaConsumer<byte[], byte[]> consumer = consumer(isolation, topics)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(action);
            }
        }
    }

    /** The first events of a type, once that many are committed. */
    public <T extends SpecificRecord> List<T> await(Class<T> type, int count) throws Exception {
        List<T> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer =
                consumer(COMMITTED, List.of(settings.topics().of(type)))) {
            Node.await(count + " of " + type.getSimpleName(), () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> events.add(type.cast(decode(record))));
                return events.size() >= count;
            });
        }
        return events;
    }

    /** All committed output so far. */
    public Tally committed() {
        Tally tally = new Tally();
        readOutput(COMMITTED, record -> tally.accept(decode(record)));
        return tally;
    }

    /** The first committed event of a type that meets a condition. */
    public <T extends SpecificRecord> T await(Class<T> type, Predicate<T> condition) throws Exception {
        List<T> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer =
                consumer(COMMITTED, List.of(settings.topics().of(type)))) {
            Node.await("a certain " + type.getSimpleName(), () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> events.add(type.cast(decode(record))));
                events.removeIf(condition.negate());
                return !events.isEmpty();
            });
        }
        return events.get(0);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
