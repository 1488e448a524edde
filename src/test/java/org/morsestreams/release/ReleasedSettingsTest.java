package org.morsestreams.release;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.web.WebServer;

/** A setting that is no longer read would be refused as unknown, or would let a wrong value pass. */
class ReleasedSettingsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
        morse.topic.prefix,              hall.,              a/b
        morse.partitions,                3,                  0
        morse.timeout.unfinished.ms,     1000,               0
        morse.timeout.retention.ms,      1000,               0
        morse.timeout.startup.ms,        1000,               0
        morse.limit.id.length,           10,                 many
        morse.limit.record.bytes,        100000,             many
        morse.limit.simplex.vertices,    10,                 many
        morse.limit.cells,               10,                 many
        morse.limit.complex.bytes,       100000,             many
        morse.limit.cache.bytes,         100000,             many
        morse.limit.work.steps,          10,                 many
        morse.limit.open.complexes,      10,                 many
        morse.limit.closed.complexes,    10,                 many
        morse.limit.open.revisions,      10,                 many
        morse.limit.open.frames,         10,                 many
        morse.limit.open.windows,        10,                 many
        morse.limit.waiting.readings,    10,                 many
        morse.limit.clock.ahead.ms,      10,                 many
        morse.registry.timeout.ms,       1000,               0
        morse.serde.max.values,          1000,               0
        morse.serde.class,               '',                 no.such.Serde
        schema.registry.url,             https://127.0.0.1,  127.0.0.1
        auto.register.schemas,           false,              perhaps
        basic.auth.user.info,            ann:secret,         ann
        basic.auth.credentials.source,   URL,                elsewhere
        bearer.auth.token,               secret,             two words
        morse.http.port,                 0,                  70000
        morse.http.host,                 127.0.0.1,          [no address]
        morse.http.token,                secret,             two words
        morse.http.advertised.address,   127.0.0.1:80,       127.0.0.1/path
        morse.http.streams,              4,                  many
        """)
    void isStillRead(String name, String right, String wrong) {
        apply(name, right);
        assertThatThrownBy(() -> apply(name, wrong))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(name);
    }

    private static void apply(String name, String value) {
        Map<String, Object> settings =
                new HashMap<>(Map.of("schema.registry.url", "http://127.0.0.1", "morse.http.port", 0));
        settings.put(name, value);
        MorseSettings.from(settings);
        if (name.startsWith("morse.http.")) {
            WebServer.start(settings).close();
        }
    }
}
