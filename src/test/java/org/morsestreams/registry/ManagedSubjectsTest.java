package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;
import org.morsestreams.registry.VendorRegistry.Vendor;
import org.morsestreams.registry.internal.RegistryProbe;
import org.morsestreams.registry.internal.RegistryProbe.Finding;
import org.morsestreams.registry.internal.RegistryProbe.Verdict;

/** Subjects that an operator fills by hand, and what the probe says of them. */
class ManagedSubjectsTest {
    private static final String AUTO = "auto.register.schemas";

    private VendorRegistry registry;

    @BeforeEach
    void start() throws IOException {
        registry = new VendorRegistry(Vendor.CONFLUENT);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private int register(String subject, String schema) {
        return Wire.register(registry.directUrl(), subject, schema);
    }

    /** As if an earlier release had lacked the last field of a site. */
    private static String simplicesWithoutPositions() throws IOException {
        JsonNode schema = Wire.JSON.readTree(Wire.published("Simplices"));
        ArrayNode site = (ArrayNode) schema.findValue("fields").findValue("fields");
        while (site.size() > 2) {
            site.remove(2);
        }
        return schema.toString();
    }

    private static Simplices siteAt(Double... position) {
        return new Simplices("mesh", 0L, List.of(List.of(1L)), List.of(new Site(1L, "a", List.of(position))));
    }

    @Test
    void theFirstReleasesSchemasStillServeAfterAnUpgrade() throws IOException {
        for (SpecificRecord sample : Wire.samples()) {
            String name = sample.getSchema().getName();
            Path released = Path.of("src/test/resources/schemas-v1", name + ".avsc");
            int id = register(name + "-value", Files.readString(released));
            Serde<SpecificRecord> serde = Wire.serdeLike(sample, registry.url(), AUTO, false);
            byte[] value = serde.serializer().serialize(name, sample);
            assertThat(Wire.idIn(value)).isEqualTo(id);
            assertThat(serde.deserializer().deserialize(name, value)).isEqualTo(sample);
        }
    }

    @Test
    void aRecordThatAnEarlierSchemaWouldCutShortWaitsForTheNewOne() throws IOException {
        int earlier = register("t-value", simplicesWithoutPositions());
        Serde<Simplices> serde = Wire.serde(Simplices.class, registry.url(), AUTO, false);
        byte[] value = serde.serializer().serialize("t", siteAt());
        assertThat(Wire.idIn(value)).isEqualTo(earlier);
        assertThat(serde.deserializer().deserialize("t", value)).isEqualTo(siteAt());
        assertThatThrownBy(() -> serde.serializer().serialize("t", siteAt(1.0, 2.0)))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("t-value lacks the field position");

        int current = register("t-value", Wire.published("Simplices"));
        value = serde.serializer().serialize("t", siteAt(1.0, 2.0));
        assertThat(Wire.idIn(value)).isEqualTo(current);
        assertThat(serde.deserializer().deserialize("t", value)).isEqualTo(siteAt(1.0, 2.0));
    }

    @Test
    void theLatestVersionIsUsedIfItFits() {
        String ours = Wire.published("VertexValues");
        register("t-value", ours);
        int reworded = register("t-value", ours.replace("\"doc\": \"", "\"doc\": \"Reworded. "));
        assertThat(Wire.idIn(writeUnderLatest())).isEqualTo(reworded);

        register("t-value", ours.replace("\"revision\"", "\"edition\""));
        assertThatThrownBy(this::writeUnderLatest)
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("use.latest.version");
    }

    private byte[] writeUnderLatest() {
        return Wire.serde(VertexValues.class, registry.url(), AUTO, false, "use.latest.version", true)
                .serializer()
                .serialize("t", FRAME);
    }

    private RegistryProbe probe(String url, boolean registers) {
        Map<String, Object> settings = new HashMap<>(Map.of("schema.registry.url", url, AUTO, registers));
        settings.put("morse.registry.timeout.ms", 20_000);
        settings.put("max.retries", 0);
        return (RegistryProbe) EventSerdes.from(settings);
    }

    private static void assertFinds(Finding finding, Verdict verdict, String text) {
        assertThat(finding.verdict()).as(finding.text()).isEqualTo(verdict);
        assertThat(finding.text()).contains(text);
    }

    @Test
    void theProbeJudgesEachSubjectAndRegistersNothing() throws IOException {
        register("current-value", Wire.published("Simplices"));
        register("earlier-value", simplicesWithoutPositions());
        register("foreign-value", Wire.published("Rejection"));
        RegistryProbe free = probe(registry.url(), true);
        RegistryProbe managed = probe(registry.url(), false);
        Class<Simplices> type = Simplices.class;

        assertFinds(free.checkLogin(), Verdict.PASS, "takes the login");
        assertFinds(free.checkWriting("current", type), Verdict.PASS, "holds the schema");
        assertFinds(free.checkWriting("absent", type), Verdict.PASS, "at the first record");
        assertFinds(free.checkWriting("earlier", type), Verdict.PASS, "at the first record");
        assertFinds(free.checkWriting("foreign", type), Verdict.FAULT, "incompatible");
        assertFinds(managed.checkWriting("absent", type), Verdict.FAULT, "register schemas/Simplices.avsc");
        assertFinds(managed.checkWriting("earlier", type), Verdict.WARNING, "earlier release");
        assertFinds(free.checkReading("earlier", type), Verdict.PASS, "can be read");
        assertFinds(free.checkReading("absent", type), Verdict.PASS, "no schema yet");
        assertFinds(free.checkReading("foreign", type), Verdict.FAULT, "takes Simplices");
        registry.forbidden = request -> request.contains("/schemas/ids/");
        assertFinds(free.checkReading("current", type), Verdict.FAULT, "right to read");
        assertThat(registry.requests()).noneMatch(request -> request.matches("POST /subjects/.*/versions"));

        try (ScriptedRegistry locked = ScriptedRegistry.plain()) {
            locked.script = ScriptedRegistry.reply(401, "who");
            assertFinds(probe(locked.url(), true).checkLogin(), Verdict.FAULT, "basic.auth.user.info");
        }
    }
}
