package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.morsestreams.streams.internal.config.TopicKind;

/** Plain Kafka clients, as a program that knows only the contract would use them. */
final class BrokerProbe implements AutoCloseable {
    private final MorseSettings settings;
    private final KafkaProducer<byte[], byte[]> producer;

    BrokerProbe(MorseSettings settings) {
        this.settings = settings;
        this.producer =
                new KafkaProducer<>(settings.clientProperties(), new ByteArraySerializer(), new ByteArraySerializer());
    }

    static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(50);
        }
    }

    /** Sends with no key, to each partition in turn. */
    void scatter(List<SpecificRecord> records) throws Exception {
        for (int i = 0; i < records.size(); i++) {
            String topic = settings.topics().of(records.get(i).getClass());
            int partition = i % producer.partitionsFor(topic).size();
            byte[] value = encode(topic, records.get(i).getClass(), records.get(i));
            producer.send(new ProducerRecord<>(topic, partition, null, value)).get();
        }
    }

    /** Sends to the first partition, with one timestamp for them all. Returns their offsets. */
    List<Long> burst(List<SpecificRecord> records) throws Exception {
        long now = System.currentTimeMillis();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (SpecificRecord record : records) {
            String topic = settings.topics().of(record.getClass());
            byte[] value = encode(topic, record.getClass(), record);
            sent.add(producer.send(new ProducerRecord<>(topic, 0, now, null, value)));
        }
        List<Long> offsets = new ArrayList<>();
        for (Future<RecordMetadata> each : sent) {
            offsets.add(each.get().offset());
        }
        return offsets;
    }

    private <T extends SpecificRecord> byte[] encode(String topic, Class<T> type, SpecificRecord record) {
        return settings.serdes().forRecord(type).serializer().serialize(topic, type.cast(record));
    }

    /** All committed output, once there is at least that much and a second passes without more. */
    List<SpecificRecord> read(int atLeast) {
        Map<String, Object> properties = settings.clientProperties();
        properties.put("isolation.level", "read_committed");
        properties.put("auto.offset.reset", "earliest");
        List<SpecificRecord> events = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(settings.topics().outputs().stream()
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            for (int quiet = 0; quiet < (events.size() < atLeast ? 120 : 1); ) {
                int before = events.size();
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> events.add(decode(record)));
                quiet = events.size() == before ? quiet + 1 : 0;
            }
        }
        assertThat(events.size()).isGreaterThanOrEqualTo(atLeast);
        return events;
    }

    private SpecificRecord decode(ConsumerRecord<byte[], byte[]> record) {
        TopicKind channel = TopicKind.OUTPUTS.get(settings.topics().outputs().indexOf(record.topic()));
        return settings.serdes().forRecord(channel.type()).deserializer().deserialize(record.topic(), record.value());
    }

    @Override
    public void close() {
        producer.close();
    }
}
