package org.morsestreams.gateway.internal.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.registry.RegistryUnavailableException;
import org.morsestreams.streams.MorseSettings;

/**
 * Writes input records, and returns only when Kafka has them. Unlike {@link org.morsestreams.streams.MorseClient} it
 * gives up within seconds, tells each caller of its own failure alone, and works again when Kafka does. Threads may
 * share one.
 */
public final class InputSender implements AutoCloseable {
    /** With the longest names, this many stay under a broker's default limit of 1 MB. */
    public static final int READINGS_PER_RECORD = 1_000;

    static final Duration PATIENCE = Duration.ofSeconds(8);

    private record Route<T extends SpecificRecord>(String topic, Serializer<T> serializer) {
        static <T extends SpecificRecord> Route<T> of(Class<T> type, MorseSettings settings) {
            return new Route<>(
                    settings.topics().of(type),
                    settings.serdes().forRecord(type).serializer());
        }
    }

    private final Route<ComplexSeal> seals;
    private final Route<Simplices> sites;
    private final Route<Readings> readings;
    private final ClusterWatch cluster = new ClusterWatch();
    private final Producer<String, byte[]> producer;

    public InputSender(MorseSettings settings) {
        seals = Route.of(ComplexSeal.class, settings);
        sites = Route.of(Simplices.class, settings);
        readings = Route.of(Readings.class, settings);
        int patience = (int) PATIENCE.toMillis();
        Map<String, Object> properties = settings.clientProperties();
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        properties.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 1 << 17);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience);
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, patience / 2);
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patience);
        producer = new KafkaProducer<>(properties, cluster, new ByteArraySerializer());
    }

    /** Whether what a send threw will pass without anyone's doing. */
    public static boolean isOutage(RuntimeException failure) {
        return failure instanceof RetriableException || RegistryUnavailableException.isCauseOf(failure);
    }

    /**
     * Sends one record after another. Were several under way, a later one could arrive after an earlier one had
     * failed, and close the windows that the second try needs.
     *
     * @param completeThrough the time through which no more readings will come, if that is known
     */
    public void send(String complexId, List<Reading> batch, @Nullable Instant completeThrough) {
        for (int from = 0; from < batch.size() || (from == 0 && completeThrough != null); from += READINGS_PER_RECORD) {
            int to = Math.min(batch.size(), from + READINGS_PER_RECORD);
            Instant through = to == batch.size() ? completeThrough : null;
            send(readings, complexId, new Readings(complexId, batch.subList(from, to), through));
        }
    }

    /** Sends a network's seal and sites. Whatever is sent after this returns has a later timestamp. */
    public void send(Submission network) {
        String complexId = network.seal().getComplexId();
        network.forEachRecord(record -> {
            if (record instanceof ComplexSeal seal) {
                send(seals, complexId, seal);
            } else {
                send(sites, complexId, (Simplices) record);
            }
        });
        Utils.sleep(2);
    }

    private <T extends SpecificRecord> void send(Route<T> route, String complexId, T record) {
        Headers headers = new RecordHeaders();
        byte[] value = route.serializer.serialize(route.topic, headers, record);
        try {
            producer.send(new ProducerRecord<>(route.topic, null, complexId, value, headers))
                    .get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            cluster.requireSameCluster();
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
        cluster.requireSameCluster();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
