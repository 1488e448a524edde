package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.morsestreams.SharedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.registry.VendorRegistry;

/** More look-ups than fit in a transaction, in records that share a timestamp and so would travel as one bundle. */
@Timeout(300)
class UnknownSchemaIdsIT {
    private static final int BAD = 256;

    @Test
    void eachIsRejectedOnceAndTheNextComplexIsPublished() throws Exception {
        try (VendorRegistry registry = new VendorRegistry(VendorRegistry.Vendor.REDPANDA)) {
            registry.delayMs = 50;
            Map<String, Object> given = SharedStack.settings("unknown-ids.");
            given.put("schema.registry.url", registry.url());
            given.put("morse.partitions", 1);
            MorseSettings settings = MorseSettings.from(given);
            try (MorseService service = MorseService.start(settings);
                    BrokerProbe probe = new BrokerProbe(settings)) {
                assertThat(service.awaitRunning(Duration.ofMinutes(2))).isTrue();
                sendUnknownIds(settings);
                probe.scatter(List.of(
                        new Simplices("point", 0L, List.of(List.of(1L)), List.of()),
                        new VertexValues("point", 0L, 0L, List.of(1L), List.of(0.5)),
                        ComplexSeal.newBuilder()
                                .setComplexId("point")
                                .setSimplexCount(1)
                                .setPublishGradient(false)
                                .build()));

                List<SpecificRecord> events = probe.read(BAD + 2);
                List<Long> rejected = new ArrayList<>();
                for (SpecificRecord event : events) {
                    if (event instanceof Rejection rejection) {
                        assertThat(rejection.getCode()).isEqualTo("UNDECODABLE");
                        rejected.add(rejection.getOffset());
                    }
                }
                assertThat(rejected).isEqualTo(LongStream.range(0, BAD).boxed().toList());
                assertThat(events).filteredOn(FrameSummary.class::isInstance).hasSize(1);
            }
        }
    }

    private static void sendUnknownIds(MorseSettings settings) {
        Map<String, Object> properties = settings.clientProperties();
        properties.put("linger.ms", 10_000);
        String topic = settings.topics().of(Simplices.class);
        long now = System.currentTimeMillis();
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (int i = 0; i < BAD; i++) {
                byte[] value = ByteBuffer.allocate(8).putInt(1, 1_000 + i).array();
                producer.send(new ProducerRecord<>(topic, 0, now, null, value));
            }
        }
    }
}
