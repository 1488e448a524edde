package org.morsestreams.registry;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.morsestreams.embedded.EmbeddedRegistry;

/** Confluent's JavaScript serdes against ours, through the embedded registry. Needs node and npm. */
@Tag("interop")
class NodeClientIT {
    private static final Path WORK = Path.of("target", "interop-node");

    @Test
    void readsAndWritesEveryRecordType() throws Exception {
        Files.createDirectories(WORK);
        for (String file : List.of("package.json", "relay.js")) {
            Files.copy(Path.of("src/test/interop/node", file), WORK.resolve(file), REPLACE_EXISTING);
        }
        run(
                new byte[0],
                "npm",
                "install",
                "--ignore-scripts",
                "--no-package-lock",
                "--no-audit",
                "--no-fund",
                "--prefer-offline");

        try (EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0)) {
            Map<String, byte[]> values = new HashMap<>();
            for (SpecificRecord sample : Wire.samples()) {
                String name = sample.getSchema().getName();
                values.put(
                        name,
                        Wire.serdeLike(sample, registry.url()).serializer().serialize(name, sample));
            }
            String schemas = Path.of("schemas").toAbsolutePath().toString();
            JsonNode results = Wire.JSON.readTree(
                    run(Wire.JSON.writeValueAsBytes(values), "node", "relay.js", registry.url(), schemas));

            assertThat(results.at("/Simplices/decoded/simplices")).hasToString("[[0,1,1099511627776],[-7]]");
            assertThat(results.at("/Simplices/decoded/sites/0/name").asText()).isEqualTo("北京");
            assertThat(results.at("/FeatureEvent/decoded/kind").asText()).isEqualTo("PIT");
            for (SpecificRecord sample : Wire.samples()) {
                assertRelayed(sample, results.get(sample.getSchema().getName()), registry.url());
            }
        }
    }

    private static void assertRelayed(SpecificRecord expected, JsonNode result, String url) throws IOException {

        expected.put(expected.getSchema().getField("complexId").pos(), "from node");
        Deserializer<SpecificRecord> reader = Wire.serdeLike(expected, url).deserializer();
        assertThat(reader.deserialize("t", result.get("prefixed").binaryValue()))
                .isEqualTo(expected);
        Headers headers = new RecordHeaders()
                .add("__value_schema_id", result.get("header").binaryValue());
        assertThat(reader.deserialize("t", headers, result.get("bare").binaryValue()))
                .isEqualTo(expected);
    }

    private static String run(byte[] input, String... command) throws IOException, InterruptedException {
        Path out = WORK.resolve("out.txt");
        Path errors = WORK.resolve("errors.txt");
        Process process = new ProcessBuilder(command)
                .directory(WORK.toFile())
                .redirectInput(Files.write(WORK.resolve("in.txt"), input).toFile())
                .redirectOutput(out.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as(command[0] + " ended")
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
