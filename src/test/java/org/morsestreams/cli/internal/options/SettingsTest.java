package org.morsestreams.cli.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.cli.internal.console.Secrets;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({
        "MORSE_BOOTSTRAP_SERVERS, bootstrap.servers",
        "MORSE_SCHEMA_REGISTRY_URL, schema.registry.url",
        "MORSE_PRODUCER_LINGER_MS, producer.linger.ms",
        "MORSE_TOPIC_RETENTION_MS, topic.retention.ms",
        "MORSE_TOPIC_PREFIX, morse.topic.prefix",
        "MORSE_PARTITIONS, morse.partitions",
        "MORSE_LIMIT_OPEN_FRAMES, morse.limit.open.frames",
        "MORSE_SERDE_CLASS, morse.serde.class",
        "MORSE_REGISTRY_TIMEOUT_MS, morse.registry.timeout.ms"
    })
    void aVariableNamesItsSetting(String variable, String setting) {
        assertThat(new ConfigOption().settings(Map.of(variable, "1", "MORSE_DATASETS", "data", "HOME", "home")))
                .isEqualTo(Map.of(setting, "1"));
    }

    @Test
    void flagsComeBeforeTheEnvironmentAndThatBeforeTheFile(@TempDir Path folder) throws IOException {
        ServiceOptions options = new ServiceOptions();
        options.config.file = Files.writeString(
                folder.resolve("morse.properties"),
                "bootstrap.servers=file\nschema.registry.url=file\nstate.dir=fil\u00e9\n");
        options.brokers = "flag";
        assertThat(options.settings(
                        Map.of("MORSE_BOOTSTRAP_SERVERS", "variable", "MORSE_SCHEMA_REGISTRY_URL", "variable")))
                .isEqualTo(Map.of(
                        "bootstrap.servers", "flag", "schema.registry.url", "variable", "state.dir", "fil\u00e9"));
    }

    @Test
    void aLoginsNameStaysReadable() {
        new ConfigOption()
                .settings(Map.of(
                        "MORSE_SASL_JAAS_CONFIG",
                        "a.PlainLoginModule required username=\"service\" password=\"fourth-secret\";"));
        assertThat(Secrets.hide("the service refused fourth-secret")).isEqualTo("the service refused [hidden]");
    }

    @Test
    void secretsAreHiddenWhereverTheyTurnUp() {
        new ConfigOption()
                .settings(Map.of(
                        "MORSE_BASIC_AUTH_USER_INFO", "ann:first-secret",
                        "MORSE_SASL_JAAS_CONFIG", "a.PlainLoginModule required password \"second-secret\";"));
        assertThat(Secrets.hide("first-secret, key 'second-secret', http://bob:third@host/path is required"))
                .isEqualTo("[hidden], key '[hidden]', http://[hidden]@host/path is required");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "250ms, 250",
        "90s, 90000",
        "10 min, 600000",
        "1h30m, 5400000",
        "1.5D, 129600000",
        "PT2H, 7200000"
    })
    void spansAreRead(String text, long millis) {
        assertThat(new SpanConverter().convert(text)).hasMillis(millis);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "-1h", "1y", "1h30", "0.5ms", "PT-1H", "999999999999999999w"})
    void otherSpansAreRefused(String text) {
        assertThatThrownBy(() -> new SpanConverter().convert(text)).hasMessageContaining("not a span of time");
    }
}
