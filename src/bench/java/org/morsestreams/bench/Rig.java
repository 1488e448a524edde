package org.morsestreams.bench;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/** Fresh topics of one partition on the benchmark's broker, for one topology to run on. */
final class Rig implements AutoCloseable {
    private static final AtomicInteger RIGS = new AtomicInteger();
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final MorseSettings settings;
    final MorseClient client;
    private final Admin admin;
    private KafkaStreams streams;

    Rig(EmbeddedStack stack, Map<String, ?> overrides) throws Exception {
        Map<String, Object> given = new HashMap<>(overrides);
        given.put("bootstrap.servers", stack.bootstrapServers());
        given.put("schema.registry.url", stack.registryUrl());
        given.put("state.dir", stack.dataDir().resolve("state").toString());
        given.put("morse.topic.prefix", "bench" + RIGS.incrementAndGet() + ".");
        settings = MorseSettings.from(given);
        admin = Admin.create(settings.clientProperties());
        admin.createTopics(topics().map(name -> new NewTopic(name, 1, (short) 1)
                                .configs(Map.of("max.decompressed.message.bytes", "17039360")))
                        .toList())
                .all()
                .get();
        Thread.sleep(1_000);
        client = MorseClient.connect(settings);
    }

    Stream<String> topics() {
        return Stream.concat(settings.topics().inputs().stream(), settings.topics().outputs().stream());
    }

    KafkaStreams startService() throws InterruptedException {
        streams = MorseService.start(settings).streams();
        return running();
    }

    /** Copies the bytes of one topic to another, under the service's settings. */
    KafkaStreams startPassThrough(String from, String to) throws InterruptedException {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(from, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .to(to, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        streams = new KafkaStreams(builder.build(), new StreamsConfig(settings.streamsProperties()));
        streams.start();
        return running();
    }

    private KafkaStreams running() throws InterruptedException {
        long start = System.nanoTime();
        while (streams.state() != KafkaStreams.State.RUNNING) {
            pause(start);
        }
        return streams;
    }

    /** Waits until all that was sent to a topic has been processed and committed. */
    void awaitCommitted(String topic) throws Exception {
        TopicPartition input = new TopicPartition(topic, 0);
        long end = admin.listOffsets(Map.of(input, OffsetSpec.latest()))
                .partitionResult(input)
                .get()
                .offset();
        String group = (String) settings.streamsProperties().get("application.id");
        for (long start = System.nanoTime(); ; pause(start)) {
            OffsetAndMetadata committed = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .get(input);
            if (committed != null && committed.offset() >= end) {
                return;
            }
        }
    }

    private static void pause(long start) throws InterruptedException {
        requirePatience(start);
        Thread.sleep(20);
    }

    static void requirePatience(long start) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
            throw new IllegalStateException("the topology did not answer within " + PATIENCE);
        }
    }

    KafkaConsumer<byte[], byte[]> reader(String topic) {
        Map<String, Object> properties = settings.clientProperties();
        properties.put("isolation.level", "read_committed");
        properties.put("auto.offset.reset", "earliest");
        KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(List.of(new TopicPartition(topic, 0)));
        return consumer;
    }

    @Override
    public void close() {
        if (streams != null) {
            streams.close();
        }
        client.close();
        admin.close();
    }
}
