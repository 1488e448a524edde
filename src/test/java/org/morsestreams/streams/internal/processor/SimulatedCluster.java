package org.morsestreams.streams.internal.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.format.Unpacker;
import org.morsestreams.streams.internal.intake.Router;
import org.morsestreams.streams.internal.store.PartitionStores;

/**
 * A task for each of several partitions, over logs in the heap and a clock that moves only when told. A task merges its
 * topics as Streams does. Every step commits, so a task that is stopped keeps its stores and offsets and nothing else.
 */
final class SimulatedCluster {
    static final long SLACK_MS = 800;

    private record Entry(Record<byte[], byte[]> record, long offset, long visibleAt) {}

    final List<SpecificRecord> events = new ArrayList<>();
    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    long now = Instant.parse("2024-06-01T00:00:00Z").toEpochMilli();
    long messages;

    private final ServiceConfig config;
    private final SharedResources shared;
    private final List<Task> tasks = new ArrayList<>();
    private final Random random;

    private final class Task {
        final int partition;
        final Map<String, Deque<Entry>> unread = new TreeMap<>();
        final List<KeyValueStore<Bytes, byte[]>> stores = Stream.of(PartitionStores.COMPLEXES, PartitionStores.CHUNKS)
                .map(name -> Stores.inMemoryKeyValueStore(name).get())
                .toList();
        final Map<MockProcessorContext.CapturedPunctuator, Long> dueAt = new HashMap<>();
        MockProcessorContext<byte[], byte[]> context;
        MorseProcessor processor;
        long offsets;

        Task(int partition) {
            this.partition = partition;
        }

        void append(String topic, Record<byte[], byte[]> record, long visibleAt) {
            unread.computeIfAbsent(topic, any -> new ArrayDeque<>()).add(new Entry(record, offsets++, visibleAt));
        }

        void step() {
            context.setCurrentSystemTimeMs(now);
            for (int left = random.nextInt(200); left > 0 && processNext(); left--) {
                deliver();
            }
            for (var punctuator : context.scheduledPunctuators()) {
                long interval = punctuator.getInterval().toMillis();
                if (!punctuator.cancelled() && now >= dueAt.computeIfAbsent(punctuator, first -> now + interval)) {
                    dueAt.put(punctuator, now + interval);
                    punctuator.getPunctuator().punctuate(now);
                    deliver();
                }
            }
        }

        boolean processNext() {
            var next = unread.entrySet().stream()
                    .filter(log -> !log.getValue().isEmpty() && log.getValue().peek().visibleAt <= now)
                    .min(Comparator.comparingLong(
                            log -> Math.min(now, log.getValue().peek().record.timestamp())));
            next.ifPresent(log -> {
                Entry entry = log.getValue().remove();
                context.setRecordMetadata(log.getKey(), partition, entry.offset);
                processor.process(entry.record);
            });
            return next.isPresent();
        }

        void deliver() {
            for (var forward : context.forwarded()) {
                byte[] key = forward.record().key();
                byte[] value = forward.record().value();
                String sink = forward.childName().orElseThrow();
                if (sink.equals(Router.SINK)) {
                    messages += OrderMessage.isKey(key) ? 1 : 0;
                    int to = OrderMessage.isKey(key)
                            ? OrderMessage.partitionIn(key)
                            : TopicNames.partitionOf(key, tasks.size());
                    tasks.get(to)
                            .append(
                                    config.topics().rerouted(),
                                    new Record<>(key, value, now),
                                    now + random.nextInt(40));
                } else if (value != null && !sink.equals(TopicKind.CURRENT_SPOTS.suffix())) {
                    TopicKind kind = TopicKind.ALL_OUTPUTS.stream()
                            .filter(any -> any.suffix().equals(sink))
                            .findAny()
                            .orElseThrow();
                    events.add(config.serdes()
                            .forRecord(kind.type())
                            .deserializer()
                            .deserialize(sink, value));
                }
            }
            context.resetForwards();
        }
    }

    /** Plain Avro, which needs no registry. */
    private static final class PlainSerdes implements EventSerdes {
        @Override
        public <T extends SpecificRecord> Serde<T> forRecord(Class<T> type) {
            return Serdes.serdeFrom((topic, record) -> encode(record), (topic, value) -> {
                try {
                    return type.cast(
                            type.getMethod("fromByteBuffer", ByteBuffer.class).invoke(null, ByteBuffer.wrap(value)));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            });
        }

        static byte[] encode(SpecificRecord record) {
            try {
                return ((ByteBuffer) record.getClass().getMethod("toByteBuffer").invoke(record)).array();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    SimulatedCluster(int partitions, Map<String, ?> settings, Random random) {
        this.random = random;
        config = new ServiceConfig(settings, new PlainSerdes());
        shared = SharedResources.create(config, partitions, meters, () -> now * 1_000_000);
        IntStream.range(0, partitions).forEach(partition -> tasks.add(new Task(partition)));
        IntStream.range(0, partitions).forEach(this::start);
    }

    int ownerOf(String complexId) {
        return TopicNames.partitionOf(complexId.getBytes(UTF_8), tasks.size());
    }

    void start(int partition) {
        Task task = tasks.get(partition);
        if (task.processor == null) {
            task.context = new MockProcessorContext<>(new Properties(), new TaskId(0, partition), null);
            task.stores.forEach(task.context::addStateStore);
            task.context.setCurrentSystemTimeMs(now);
            task.processor = new MorseProcessor(shared, null);
            task.processor.init(task.context);
        }
    }

    void stop(int partition) {
        Task task = tasks.get(partition);
        if (task.processor != null) {
            task.processor.close();
            task.processor = null;
        }
    }

    /** Stamped now, and visible after a delay. */
    void send(int partition, SpecificRecord record, long delayMs) {
        String topic = config.topics().of(TopicKind.of(record.getClass()));
        tasks.get(partition).append(topic, new Record<>(null, PlainSerdes.encode(record), now), now + delayMs);
    }

    void delete(int partition, String complexId, long delayMs) {
        tasks.get(partition)
                .append(
                        config.topics().of(TopicKind.SEALS),
                        new Record<>(complexId.getBytes(UTF_8), null, now),
                        now + delayMs);
    }

    /** The tasks that are up take turns, each for a random number of records. */
    SimulatedCluster pass(long ms) {
        for (long end = now + ms; now < end; ) {
            now = Math.min(end, now + 1 + random.nextInt(30));
            tasks.stream().filter(task -> task.processor != null).forEach(Task::step);
        }
        return this;
    }

    double heldBytes() {
        return meters.get("morse.held.bytes").gauge().value();
    }

    /** The entries in all stores, but for the partitions' clocks and lists of rejections. */
    long storedEntries() {
        long count = 0;
        for (Task task : tasks) {
            for (KeyValueStore<Bytes, byte[]> store : task.stores) {
                try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
                    while (all.hasNext()) {
                        Unpacker key = new Unpacker(all.next().key.get());
                        count += store.name().equals(PartitionStores.CHUNKS)
                                        && key.text().isEmpty()
                                        && key.number() != 'o'
                                ? 0
                                : 1;
                    }
                }
            }
        }
        return count;
    }
}
