package org.morsestreams.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;

/** What another program does with a registry and with values, written without the serdes under test. */
final class Wire {
    static final ObjectMapper JSON = new ObjectMapper();
    static final VertexValues FRAME = new VertexValues("mesh", 1L, 2L, List.of(3L, -400L), List.of(0.1, -2.5));
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Wire() {}

    /** One record of each type. */
    static List<SpecificRecord> samples() {
        Instant time = Instant.ofEpochMilli(1_700_000_000_123L);
        SensorOptions sensors = SensorOptions.newBuilder()
                .setWindowMs(60_000)
                .setAggregate(Aggregate.MEAN)
                .build();
        return List.of(
                new Simplices(
                        "größe",
                        1L,
                        List.of(List.of(0L, 1L, 1L << 40), List.of(-7L)),
                        List.of(new Site(0L, "北京", List.of(116.4, 39.9)), new Site(1L, null, List.of()))),
                FRAME,
                ComplexSeal.newBuilder()
                        .setComplexId("mesh")
                        .setSimplexCount(2)
                        .setPersistence(0.25)
                        .setSensors(sensors)
                        .build(),
                new Readings("air", List.of(new Reading("007", time, 21.5)), time),
                new GradientChunk("mesh", 1L, 2L, 3, List.of(List.of(5L, 4L), List.of(9L, 7L, 8L))),
                new CriticalCell(
                        "mesh",
                        1L,
                        2L,
                        1,
                        List.of(4L, 5L),
                        5L,
                        "pass",
                        List.of(1.5, 2.5),
                        0.1,
                        false,
                        0.3,
                        List.of(6L)),
                new FeatureEvent(
                        "air", 1L, 2L, 3L, FeatureKind.PIT, FeatureChange.VANISHED, 4L, null, List.of(), 0.5, null, 6L),
                new FrameSummary("mesh", 1L, 2L, List.of(3L, 3L), List.of(1L, 1L), List.of(1L, 1L), 1, 0, 4L, 5L),
                new Rejection(null, null, null, "UNDECODABLE", "Send Avro.", "morse.seals", 3, 99L));
    }

    /** @param more further settings, as names and values in turn */
    static <T extends SpecificRecord> Serde<T> serde(Class<T> type, String url, Object... more) {
        Map<String, Object> settings =
                new HashMap<>(Map.of("schema.registry.url", url, "morse.registry.timeout.ms", 20_000));
        for (int i = 0; i < more.length; i += 2) {
            settings.put((String) more[i], more[i + 1]);
        }
        return EventSerdes.from(settings).forRecord(type);
    }

    @SuppressWarnings("unchecked")
    static Serde<SpecificRecord> serdeLike(SpecificRecord record, String url, Object... more) {
        return serde((Class<SpecificRecord>) record.getClass(), url, more);
    }

    static String published(String name) {
        try {
            return Files.readString(Path.of("schemas", name + ".avsc"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A record schema in the events' namespace. Single quotes stand for double ones. */
    static String record(String name, String... fields) {
        return "{'type':'record','namespace':'org.morsestreams.events','name':'%s','fields':[%s]}"
                .formatted(name, String.join(",", fields))
                .replace('\'', '"');
    }

    static String field(String name, String type) {
        return "{'name':'%s','type':%s}".formatted(name, type);
    }

    static int register(String url, String subject, String schema) {
        return register(url, subject, Map.of("schema", schema)).path("id").asInt();
    }

    static JsonNode register(String url, String subject, Map<String, ?> body) {
        try {
            HttpResponse<String> reply = HTTP.send(
                    HttpRequest.newBuilder(URI.create(url + "/subjects/" + subject + "/versions"))
                            .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                            .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() != 200) {
                throw new AssertionError(reply.body());
            }
            return JSON.readTree(reply.body());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Avro's JSON encoding, with single quotes, turned into its binary one. */
    static byte[] body(String schemaText, String json) {
        Schema schema = new Schema.Parser().parse(schemaText);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Object datum = new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
            new GenericDatumWriter<>(schema).write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Zig-zag varints, which is what Avro's counts, lengths, indices and longs are. */
    static byte[] varints(long... numbers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (long number : numbers) {
            long bits = (number << 1) ^ (number >> 63);
            for (; (bits & ~0x7fL) != 0; bits >>>= 7) {
                bytes.write((int) (bits | 0x80));
            }
            bytes.write((int) bits);
        }
        return bytes.toByteArray();
    }

    static byte[] framed(int id, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }

    static int idIn(byte[] value) {
        return ByteBuffer.wrap(value).getInt(1);
    }
}
