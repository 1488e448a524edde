package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;
import static org.morsestreams.registry.Wire.field;
import static org.morsestreams.registry.Wire.framed;
import static org.morsestreams.registry.Wire.published;
import static org.morsestreams.registry.Wire.record;
import static org.morsestreams.registry.Wire.register;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;

class WireFormatTest {
    private static final String ID = field("complexId", "'string'");
    private static final String FRAME_JSON =
            "{'complexId':'mesh','revision':1,'frame':2,'vertices':[3,-400],'values':[0.1,-2.5],'base':null,'changeCount':null}";

    private final EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0);
    private final String url = registry.url();
    private final Serde<VertexValues> frames = Wire.serde(VertexValues.class, url);

    @AfterEach
    void stop() {
        registry.close();
    }

    private <T extends SpecificRecord> T read(Class<T> type, String schema, String json) {
        int id = register(url, UUID.randomUUID().toString(), schema);
        return Wire.serde(type, url).deserializer().deserialize("in", framed(id, Wire.body(schema, json)));
    }

    @Test
    void writesAZeroTheIdAndAvro() {
        VertexValues frame = new VertexValues("a", 1L, -1L, List.of(64L), List.of(1.0));
        assertThat(HexFormat.of().formatHex(frames.serializer().serialize("t", frame)))
                .isEqualTo("00" + "00000001" + "0261" + "02" + "01" + "02800100" + "02000000000000f03f00" + "0000");
    }

    @ParameterizedTest
    @MethodSource("org.morsestreams.registry.Wire#samples")
    void eachRecordRoundTripsUnderTheIdOfItsPublishedFile(SpecificRecord sample) {
        int id = register(url, "t-value", published(sample.getSchema().getName()));
        Serde<SpecificRecord> serde = Wire.serdeLike(sample, url);
        byte[] value = serde.serializer().serialize("t", sample);
        assertThat(Wire.idIn(value)).isEqualTo(id);
        assertThat(serde.deserializer().deserialize("t", value))
                .isEqualTo(sample)
                .hasSameHashCodeAs(sample);
    }

    @Test
    void readsArraysThatAnotherWriterCutIntoBlocks() throws IOException {
        Random random = new Random(1);
        Serde<Simplices> serde = Wire.serde(Simplices.class, url);
        int id = register(url, "t-value", published("Simplices"));
        for (int run = 0; run < 100; run++) {
            List<List<Long>> rows = Stream.generate(() -> random.longs(random.nextInt(40))
                            .map(bits -> bits >> random.nextInt(64))
                            .boxed()
                            .toList())
                    .limit(random.nextInt(20))
                    .toList();
            Simplices sent = new Simplices(
                    "c", random.nextLong(), rows, List.of(new Site(1L, "s", List.of(random.nextDouble()))));
            assertThat(serde.deserializer().deserialize("t", framed(id, inBlocks(sent))))
                    .isEqualTo(sent);
        }
        List<Double> values = Stream.concat(
                        Stream.of(Double.NaN, -0.0, Double.MIN_VALUE),
                        random.doubles(500).boxed())
                .toList();
        byte[] value = framed(
                register(url, "v-value", published("VertexValues")),
                inBlocks(new VertexValues("c", 0L, 0L, List.of(), values)));
        assertThat(frames.deserializer().deserialize("v", value).getValues()).isEqualTo(values);
    }

    @Test
    void readsRecordsThatAnotherWriterCutIntoBlocks() throws IOException {
        Random random = new Random(2);
        List<Reading> readings = Stream.generate(() -> new Reading(
                        "é".repeat(random.nextInt(50)), Instant.ofEpochMilli(random.nextInt()), random.nextDouble()))
                .limit(300)
                .toList();
        Readings sent = new Readings("c", readings, Instant.EPOCH);
        byte[] value = framed(register(url, "t-value", published("Readings")), inBlocks(sent));
        assertThat(Wire.serde(Readings.class, url).deserializer().deserialize("t", value))
                .isEqualTo(sent);
    }

    private static byte[] inBlocks(SpecificRecord record) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        BinaryEncoder encoder = new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(bytes, null);
        new SpecificDatumWriter<>(record.getSchema()).write(record, encoder);
        encoder.flush();
        return bytes.toByteArray();
    }

    @Test
    void oneSerdeServesManyThreads() {
        assertThat(IntStream.range(0, 20_000).parallel().filter(number -> {
                    VertexValues frame = new VertexValues("c" + number, 0L, (long) number, List.of(1L), List.of(2.0));
                    return !frame.equals(frames.deserializer()
                            .deserialize("t", frames.serializer().serialize("t", frame)));
                }))
                .isEmpty();
    }

    @Test
    void aRecordThatCannotBeWrittenLeavesNothingInTheNext() {
        assertThatThrownBy(() -> frames.serializer().serialize("t", new VertexValues("a", 0L, 0L, null, null)))
                .isInstanceOf(SerializationException.class);
        assertThat(frames.deserializer().deserialize("t", frames.serializer().serialize("t", FRAME)))
                .isEqualTo(FRAME);
    }

    @Test
    void readsAGuidHeaderAndDoesNotPassItOn() {
        String schema = published("VertexValues");
        UUID guid = UUID.fromString(
                register(url, "t-value", Map.of("schema", schema)).path("guid").asText());
        byte[] header = ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array();
        Headers headers = new RecordHeaders().add("__value_schema_id", header).add("trace", new byte[1]);
        assertThat(frames.deserializer().deserialize("t", headers, Wire.body(schema, FRAME_JSON)))
                .isEqualTo(FRAME);

        frames.serializer().serialize("out", headers, FRAME);
        assertThat(headers).extracting(kept -> kept.key()).containsExactly("trace");
    }

    @Test
    void followsReferences() {
        String site = record("Site", field("id", "'long'"));
        register(url, "site", site);
        String schema = record("Simplices", ID, field("sites", "{'type':'array','items':'Site'}"));
        JsonNode registered = register(
                url,
                "t-value",
                Map.of(
                        "schema",
                        schema,
                        "references",
                        List.of(Map.of("name", "org.morsestreams.events.Site", "subject", "site", "version", 1))));
        byte[] value = framed(registered.path("id").asInt(), Wire.varints(0, 1, 42, 0));
        assertThat(Wire.serde(Simplices.class, url).deserializer().deserialize("t", value))
                .isEqualTo(new Simplices("", 0L, List.of(), List.of(new Site(42L, null, List.of()))));
    }

    @Test
    void anOlderWriterGetsTheDefaults() {
        ComplexSeal seal = read(
                ComplexSeal.class,
                record("ComplexSeal", ID, field("simplexCount", "'int'")),
                "{'complexId':'c','simplexCount':7}");
        assertThat(seal)
                .isEqualTo(ComplexSeal.newBuilder()
                        .setComplexId("c")
                        .setSimplexCount(7)
                        .build());
    }

    @Test
    void aNewerWriterMayAddReorderAndNarrowFields() {
        String schema = record(
                "VertexValues",
                field("tags", "{'type':'map','values':['null','string']}"),
                field("values", "{'type':'array','items':'float'}"),
                field("vertices", "{'type':'array','items':'int'}"),
                field("complexId", "['null','string']"));
        assertThat(read(
                        VertexValues.class,
                        schema,
                        "{'tags':{'a':{'string':'b'}},'values':[0.5],'vertices':[9],'complexId':{'string':'c'}}"))
                .isEqualTo(new VertexValues("c", 0L, 0L, List.of(9L), List.of(0.5)));
        assertThatThrownBy(() ->
                        read(VertexValues.class, schema, "{'tags':{},'values':[],'vertices':[],'complexId':null}"))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void itemsMayBeShorterThanOursWouldBe() {
        String schema = record(
                "VertexValues",
                ID,
                field("vertices", "{'type':'array','items':'long'}"),
                field("values", "{'type':'array','items':'float'}"));
        String json = "{'complexId':'c','vertices':[],'values':" + Collections.nCopies(5_000, 0.5) + "}";
        assertThat(read(VertexValues.class, schema, json).getValues())
                .hasSize(5_000)
                .containsOnly(0.5);
    }

    @Test
    void aNewEnumSymbolHarmsOnlyTheRecordsThatUseIt() {
        String schema = record(
                "ComplexSeal",
                ID,
                field("simplexCount", "'long'"),
                field("algorithm", "{'type':'enum','name':'Algorithm','symbols':['NEWER','EXTRACT']}"));
        assertThat(read(ComplexSeal.class, schema, "{'complexId':'c','simplexCount':1,'algorithm':'EXTRACT'}")
                        .getAlgorithm())
                .isEqualTo(Algorithm.EXTRACT);
        assertThatThrownBy(
                        () -> read(ComplexSeal.class, schema, "{'complexId':'c','simplexCount':1,'algorithm':'NEWER'}"))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("NEWER");
    }

    @Test
    void plainLongsAreMillisecondsAndMicrosecondsAreRefused() {
        String json = "{'complexId':'c','completeThrough':6,'readings':[{'sensor':'s','time':5,'value':1}]}";
        assertThat(read(Readings.class, readings("'long'"), json))
                .isEqualTo(new Readings(
                        "c", List.of(new Reading("s", Instant.ofEpochMilli(5), 1.0)), Instant.ofEpochMilli(6)));
        assertThatThrownBy(
                        () -> read(Readings.class, readings("{'type':'long','logicalType':'timestamp-micros'}"), json))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("time is timestamp-micros");
    }

    private static String readings(String time) {
        String reading =
                record("Reading", field("sensor", "'string'"), field("time", time), field("value", "'double'"));
        return record(
                "Readings",
                ID,
                field("completeThrough", "'long'"),
                field("readings", "{'type':'array','items':" + reading + "}"));
    }

    @Test
    void aWriterInAnotherNamespaceIsRead() {
        String schema = published("VertexValues").replace("org.morsestreams.events", "com.example");
        assertThat(read(VertexValues.class, schema, FRAME_JSON)).isEqualTo(FRAME);
    }

    @Test
    void eachBadValueSaysWhatToChange() {
        int seal = register(url, "s-value", published("ComplexSeal"));
        int lacking = register(url, "l-value", record("VertexValues", ID));
        int frame = register(url, "t-value", published("VertexValues"));
        Map.of(
                        "has no value", new byte[0],
                        "not JSON", "{\"a\":1}".getBytes(UTF_8),
                        "ends inside its schema id", new byte[3],
                        "is negative", framed(-1, new byte[1]),
                        "no schema with id 77", framed(77, new byte[1]),
                        "takes VertexValues records, not org.morsestreams.events.ComplexSeal",
                                framed(seal, new byte[1]),
                        "lacks the field vertices", framed(lacking, new byte[1]),
                        "cut short", framed(frame, new byte[4]),
                        "2 bytes left over", framed(frame, new byte[9]))
                .forEach((advice, value) -> assertThatThrownBy(
                                () -> frames.deserializer().deserialize("t", value))
                        .isInstanceOf(SerializationException.class)
                        .hasMessageContaining(advice)
                        .matches(failure -> !RegistryUnavailableException.isCauseOf(failure)));
    }

    @Test
    void aBadOrUnknownHeaderIsABadRecord() {
        for (byte[] header :
                List.of(new byte[2], ByteBuffer.allocate(17).put((byte) 1).array())) {
            Headers headers = new RecordHeaders().add("__value_schema_id", header);
            assertThatThrownBy(() -> frames.deserializer().deserialize("t", headers, new byte[5]))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining("GUID");
        }
    }

    @Test
    void withoutAutoRegistrationItWaitsForAnEqualSchema() {
        Serde<VertexValues> serde = Wire.serde(VertexValues.class, url, "auto.register.schemas", false);
        register(url, "t-value", published("VertexValues").replace("\"revision\"", "\"edition\""));
        assertThatThrownBy(() -> serde.serializer().serialize("t", FRAME))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("register schemas/VertexValues.avsc");

        int reworded =
                register(url, "t-value", published("VertexValues").replace("\"doc\": \"", "\"doc\": \"Reworded. "));
        assertThat(Wire.idIn(serde.serializer().serialize("t", FRAME))).isEqualTo(reworded);
        int exact = register(url, "u-value", published("VertexValues"));
        assertThat(Wire.idIn(serde.serializer().serialize("u", FRAME)))
                .isEqualTo(exact)
                .isNotEqualTo(reworded);
    }
}
