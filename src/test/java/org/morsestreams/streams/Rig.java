package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.events.Rejection;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.consumer.Bundle;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.processor.SharedResources;
import org.morsestreams.streams.internal.processor.Topologies;

/**
 * The topology under a test driver. Both of its clocks move only when told to, and a restart keeps nothing but the
 * changelogs.
 */
final class Rig implements AutoCloseable {
    static final Instant START = Instant.parse("2024-06-01T00:00:00Z");

    /** One for all tests, since starting it takes longer than most of them do. */
    private static final EmbeddedRegistry REGISTRY = EmbeddedRegistry.start(null, 0);

    private static final EventSerdes BUILT_IN = EventSerdes.from(Map.of("schema.registry.url", REGISTRY.url()));

    final Changelogs changelogs;
    final WatchedSerdes serdes;

    private final MorseSettings settings;
    private final int partitions;
    private final List<SpecificRecord> unread = new ArrayList<>();
    private final List<String> tombstones = new ArrayList<>();
    private final List<String> traces = new ArrayList<>();
    private String traceparent;
    private TopologyTestDriver driver;
    private SharedResources instance;
    private MeterRegistry meters;
    private Instant now = START;
    private long written;

    /** With one partition, and settings given as names and values in turn. */
    Rig(Object... settings) {
        this(List.of(settings), new Changelogs(), 1);
    }

    /** The driver plays partition 0. */
    static Rig on(Changelogs changelogs, int partitions, Object... settings) {
        return new Rig(List.of(settings), changelogs, partitions);
    }

    private Rig(List<Object> namesAndValues, Changelogs changelogs, int partitions) {
        Map<String, Object> given = new HashMap<>();
        // Drivers in other processes must not share a state directory with this one.
        given.put("application.id", "rig-" + UUID.randomUUID());
        // On one partition this lets each record take effect at once. Tests of order give their own.
        given.put("morse.order.slack.ms", 0);
        for (int i = 0; i < namesAndValues.size(); i += 2) {
            given.put((String) namesAndValues.get(i), namesAndValues.get(i + 1));
        }
        this.changelogs = changelogs;
        this.partitions = partitions;
        serdes = new WatchedSerdes(given.containsKey("morse.serde.class") ? EventSerdes.from(given) : BUILT_IN);
        settings = MorseSettings.from(given, serdes);
        start();
    }

    private void start() {
        meters = new SimpleMeterRegistry();
        instance = SharedResources.create(settings.config(), partitions, meters, serdes::nanoTime);
        Properties properties = new Properties();
        properties.putAll(settings.streamsProperties());
        driver = new TopologyTestDriver(Topologies.build(instance, null, changelogs::restore), properties, now);
    }

    SharedResources instance() {
        return instance;
    }

    MeterRegistry meters() {
        return meters;
    }

    Instant now() {
        return now;
    }

    Rig restart() {
        return restartAfter(Duration.ZERO);
    }

    Rig restartAfter(Duration downtime) {
        driver.close();
        now = now.plus(downtime);
        start();
        return this;
    }

    Rig send(SpecificRecord... records) {
        return send(List.of(records));
    }

    Rig send(List<? extends SpecificRecord> records) {
        records.forEach(record -> send(String.valueOf(record.get(0)), record, now));
        return this;
    }

    Rig send(String key, SpecificRecord record, Instant timestamp) {
        String topic = settings.topics().of(record.getClass());
        Headers headers = new RecordHeaders();
        byte[] value = encode(topic, headers, record);
        return send(topic, new TestRecord<>(key == null ? null : key.getBytes(UTF_8), value, headers, timestamp));
    }

    /** As the service's consumer hands on one poll. The records are of one type, and their offsets count from 0. */
    Rig sendBundled(List<? extends SpecificRecord> records) {
        String topic = settings.topics().of(records.get(0).getClass());
        List<ConsumerRecord<byte[], byte[]>> polled = new ArrayList<>();
        for (SpecificRecord record : records) {
            byte[] value = encode(topic, new RecordHeaders(), record);
            polled.add(new ConsumerRecord<>(topic, 0, polled.size(), null, value));
        }
        Bundle.tie(polled).forEach(tied -> send(topic, new TestRecord<>(tied.key(), tied.value(), now)));
        return this;
    }

    @SuppressWarnings("unchecked")
    private <T extends SpecificRecord> byte[] encode(String topic, Headers headers, T record) {
        return serdes.plain()
                .forRecord((Class<T>) record.getClass())
                .serializer()
                .serialize(topic, headers, record);
    }

    Rig sendBytes(String topic, String key, byte[] value) {
        return send(topic, new TestRecord<>(key == null ? null : key.getBytes(UTF_8), value, now));
    }

    private Rig send(String topic, TestRecord<byte[], byte[]> record) {
        if (traceparent != null) {
            record.headers().add("traceparent", traceparent.getBytes(UTF_8));
        }
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
        collect();
        return this;
    }

    /** Lets time go by as it does for a running service. */
    Rig pass(Duration time) {
        for (long left = time.toMillis(); left > 0; left -= ServiceClock.TICK_MS) {
            jump(Duration.ofMillis(Math.min(left, ServiceClock.TICK_MS)));
        }
        return this;
    }

    /** Lets time go by with no punctuation until its end. */
    Rig jump(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
        collect();
        return this;
    }

    /** Gives the work that was put off its rounds, as far as it needs no worker. */
    Rig settle() {
        for (int quietRounds = 0; quietRounds < 3; ) {
            long before = written;
            quietRounds = jump(Duration.ofMillis(20)).written == before ? quietRounds + 1 : 0;
        }
        return this;
    }

    /** Gives rounds until a worker's result is out. */
    Rig until(Predicate<List<SpecificRecord>> isOut) {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (!isOut.test(unread)) {
            assertThat(System.nanoTime() - deadline).as("waiting for events").isNegative();
            LockSupport.parkNanos(20_000_000);
            jump(Duration.ofMillis(20));
        }
        return this;
    }

    /** What was published since the last call, in the order of writing. */
    List<SpecificRecord> events() {
        List<SpecificRecord> events = List.copyOf(unread);
        unread.clear();
        return events;
    }

    /** The header of the records that are sent from now on; null for none. */
    Rig traced(String traceparent) {
        this.traceparent = traceparent;
        return this;
    }

    /** Each frame or rejection code so far, with each different header that its events had. */
    List<String> traces() {
        return traces.stream().distinct().toList();
    }

    /** The keys that were taken out of the current spots since the last call. */
    List<String> tombstones() {
        List<String> keys = List.copyOf(tombstones);
        tombstones.clear();
        return keys;
    }

    /** All that was published since the last call, which must be one rejection. */
    Rejection rejection() {
        List<SpecificRecord> events = events();
        assertThat(events).singleElement().isInstanceOf(Rejection.class);
        return (Rejection) events.get(0);
    }

    List<TestRecord<byte[], byte[]>> read(String topic) {
        if (!driver.producedTopicNames().contains(topic)) {
            return List.of();
        }
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    /** The input records among what went through the rerouted topic. */
    List<TestRecord<byte[], byte[]>> rerouted() {
        return read("morse.rerouted").stream()
                .filter(record -> !OrderMessage.isKey(record.key()))
                .toList();
    }

    private void collect() {
        SortedMap<Long, SpecificRecord> inOrder = new TreeMap<>();
        for (TopicKind channel : TopicKind.ALL_OUTPUTS) {
            String topic = settings.topics().of(channel.type());
            for (TestRecord<byte[], byte[]> record : read(topic)) {
                if (record.value() == null) {
                    tombstones.add(new String(record.key(), UTF_8));
                    continue;
                }
                SpecificRecord event = serdes.plain()
                        .forRecord(channel.type())
                        .deserializer()
                        .deserialize(topic, record.headers(), record.value());
                assertThat(record.key() == null ? null : new String(record.key(), UTF_8))
                        .isEqualTo(event.get(0));
                Header trace = record.headers().lastHeader("traceparent");
                traces.add((event instanceof Rejection rejection ? rejection.getCode() : event.get(2)) + " "
                        + (trace == null ? null : new String(trace.value(), UTF_8)));
                inOrder.put(WatchedSerdes.placeOf(record.headers()), event);
            }
        }
        unread.addAll(inOrder.values());
        written += inOrder.size();
        for (String store : Changelogs.STORES) {
            String topic = settings.streamsProperties().get("application.id") + "-" + store + "-changelog";
            for (TestRecord<byte[], byte[]> record : read(topic)) {
                changelogs.append(store, record.key(), record.value());
                written++;
            }
        }
    }

    @Override
    public void close() {
        driver.close();
    }
}
