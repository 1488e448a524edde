package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.grid;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.values;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/** Partitions, serdes, the registry and the real stores. */
class PlumbingTest {
    private static final Submission GRID = grid(seal(0), 4, 2);

    /** Avro's JSON encoding, which needs no registry. */
    public static final class JsonSerde implements Serde<SpecificRecord> {
        @Override
        public Serializer<SpecificRecord> serializer() {
            return (topic, record) -> {
                try (ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
                    Encoder json = EncoderFactory.get().jsonEncoder(record.getSchema(), bytes);
                    new SpecificDatumWriter<>(record.getSchema()).write(record, json);
                    json.flush();
                    return bytes.toByteArray();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }

        @Override
        public Deserializer<SpecificRecord> deserializer() {
            return (topic, value) -> {
                TopicKind channel = Stream.of(TopicKind.values())
                        .filter(candidate -> topic.endsWith(candidate.suffix()))
                        .findFirst()
                        .orElseThrow();
                Schema schema = SpecificData.get().getSchema(channel.type());
                try {
                    return new SpecificDatumReader<SpecificRecord>(schema)
                            .read(null, DecoderFactory.get().jsonDecoder(schema, new String(value, UTF_8)));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }
    }

    @Test
    void anotherSerdeAndPrefixServeAllTopics() {
        try (Rig rig = new Rig("morse.serde.class", JsonSerde.class.getName(), "morse.topic.prefix", "lab-")) {
            assertThat(rig.send(recordsOf(GRID)).events()).isEqualTo(Analyses.events(GRID));
            String json =
                    "{'complexId':'test','revision':0,'frame':0,'vertices':[0],'values':[9],'base':null,'changeCount':null}"
                            .replace('\'', '"');
            rig.sendBytes("lab-vertex-values", null, json.getBytes(UTF_8));
            rig.sendBytes("lab-vertex-values", null, json.substring(9).getBytes(UTF_8));
            assertThat(rig.events()).extracting("code").containsExactly("CONFLICT", "UNDECODABLE");
        }
    }

    @Test
    void anOutageOfTheRegistryIsWaitedOut() {
        try (Rig rig = new Rig()) {
            rig.serdes.readsToFail = 2;
            rig.serdes.writesToFail = 2;
            assertThat(rig.send(recordsOf(GRID)).events()).isEqualTo(Analyses.events(GRID));
            assertThat(rig.serdes.readsToFail + rig.serdes.writesToFail).isZero();
            assertThat(rig.instance().registryRetry().threadsWaiting()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stoppingInAnOutageFailsTheTransactionAndRejectsNothing(boolean whileReading) {
        try (Rig rig = new Rig().send(seal(1), simplices("0"))) {
            rig.instance().registryRetry().stop();
            rig.serdes.readsToFail = whileReading ? 1 : 0;
            rig.serdes.writesToFail = whileReading ? 0 : 1;
            assertThatThrownBy(() -> rig.send(values(0, 1))).isInstanceOf(StreamsException.class);
            assertThat(rig.read("morse.rejections")).isEmpty();
            assertThat(frames(rig.restart().send(values(0, 1)).events())).containsExactly(0L);
        }
    }

    @Test
    void aRecordOnAnotherPartitionGoesRoundOnceAndKeepsItsOrigin() {
        try (Rig rig = Rig.on(new Changelogs(), 6)) {
            List<SpecificRecord> records = recordsOf(GRID);
            assertThat(rig.send(records).events()).isEqualTo(Analyses.events(GRID));
            assertThat(rig.rerouted())
                    .hasSameSizeAs(records)
                    .allMatch(record -> new String(record.key(), UTF_8).equals(ID));
            assertThat(rig.send(seal(1)).settle().rejection())
                    .extracting(Rejection::getCode, Rejection::getTopic, Rejection::getOffset)
                    .containsExactly("CONFLICT", "morse.seals", 1L);
        }
    }

    @Test
    void theComplexIdAndNotTheKeyDecidesWhatIsRerouted() {
        String local = IntStream.range(0, 100)
                .mapToObj(i -> "c" + i)
                .filter(id -> TopicNames.partitionOf(id.getBytes(UTF_8), 6) == 0)
                .findFirst()
                .orElseThrow();
        try (Rig rig = Rig.on(new Changelogs(), 6)) {
            assertThat(rig.send(ID, named(local, seal(1)), Rig.START).rerouted())
                    .isEmpty();
            assertThat(rig.send(local, seal(1), Rig.START).rerouted()).hasSize(1);
        }
    }

    @Test
    void thePublicTopologyRunsOnPersistentStores(@TempDir Path folder) {
        MorseSettings settings =
                MorseSettings.from(Map.of("morse.serde.class", JsonSerde.class, "state.dir", folder.toString()));
        Properties properties = new Properties();
        properties.putAll(settings.streamsProperties());
        assertThat(properties).containsEntry("processing.guarantee", "exactly_once_v2");
        try (TopologyTestDriver driver =
                new TopologyTestDriver(MorseTopology.build(settings, 1, new SimpleMeterRegistry()), properties)) {
            JsonSerde serde = new JsonSerde();
            for (SpecificRecord record : recordsOf(GRID)) {
                driver.createInputTopic(
                                settings.topics().of(record.getClass()), new ByteArraySerializer(), serde.serializer())
                        .pipeInput(record);
            }
            // These slices are timed by the real clock, so any of the work may have been put off.
            Analyses.events(GRID).forEach(event -> driver.advanceWallClockTime(Duration.ofSeconds(1)));
            assertThat(driver.createOutputTopic("morse.summaries", new ByteArrayDeserializer(), serde.deserializer())
                            .readValuesToList())
                    .isEqualTo(only(FrameSummary.class, Analyses.events(GRID)));
            assertThat(Changelogs.STORES)
                    .allMatch(name -> driver.getKeyValueStore(name).persistent());
        }
    }
}
