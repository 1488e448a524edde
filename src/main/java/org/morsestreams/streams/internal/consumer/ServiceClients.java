package org.morsestreams.streams.internal.consumer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.morsestreams.analysis.Limit;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;

/** Kafka's usual clients, except that the input topics are read by an {@link InputConsumer}. */
public final class ServiceClients implements KafkaClientSupplier {
    private final List<String> inputs;
    private final long slackMs;
    private final long recordLimit;
    private final LookupPacing pacing;
    private final EndOffsets endOffsets = new EndOffsets();

    /** A task runs on the thread whose consumer feeds it. Another thread may not know yet that it has lost that task. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Map<Integer, FetchedProgress>> tasks = ThreadLocal.withInitial(HashMap::new);

    public ServiceClients(ServiceConfig service) {
        this.inputs = service.topics().of(TopicKind.INPUTS);
        this.slackMs = service.slackMs();
        this.recordLimit = service.limits().get(Limit.RECORD_BYTES);
        this.pacing = new LookupPacing(service.topics(), service.serdes());
    }

    /** For a task that starts on this thread. Streams fetches nothing for it before that. */
    public ReadProgress progressOf(int partition) {
        Map<Integer, FetchedProgress> ofThread = tasks.get();
        FetchedProgress progress =
                new FetchedProgress(inputs, partition, slackMs, endOffsets, () -> ofThread.remove(partition));
        ofThread.put(partition, progress);
        return progress;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new InputConsumer(config, partition -> tasks.get().get(partition), slackMs, recordLimit, pacing);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        Admin admin = Admin.create(config);
        endOffsets.askThrough(admin);
        return admin;
    }
}
