package org.morsestreams.streams.internal.consumer;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Streams' configuration, with a number of records for each poll that can be lowered for the threads to come. Kafka
 * bounds a fetch by its compressed size, so a poll of records that are each within the limit can still fill the heap,
 * and would do so again in the thread that takes over.
 */
public final class ShrinkingPolls extends StreamsConfig {
    private static final Logger LOG = LoggerFactory.getLogger(ShrinkingPolls.class);
    private static final int FACTOR = 10;

    private final AtomicInteger records = new AtomicInteger();

    public ShrinkingPolls(Map<String, Object> properties) {
        super(properties);
    }

    @Override
    public Map<String, Object> getMainConsumerConfigs(String groupId, String clientId, int threadIndex) {
        Map<String, Object> configs = super.getMainConsumerConfigs(groupId, clientId, threadIndex);
        Object given = configs.get(ConsumerConfig.MAX_POLL_RECORDS_CONFIG);
        Object parsed = ConfigDef.parseType(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, given, ConfigDef.Type.INT);
        records.compareAndSet(0, (Integer) parsed);
        configs.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, records.get());
        return configs;
    }

    public void shrink() {
        LOG.warn(
                "A stream thread ran out of memory; until a restart, new ones take {} records at a time",
                records.updateAndGet(before -> Math.max(1, before / FACTOR)));
    }
}
