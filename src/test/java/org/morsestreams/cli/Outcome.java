package org.morsestreams.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.morsestreams.cli.internal.console.Terminal;

/** How a command ended, and what it printed. */
record Outcome(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Runs a command in this process, which spares a JVM's start. */
    static Outcome with(Map<String, String> environment, boolean interactive, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.execute(new Terminal(out, err, interactive), environment, Samples.words(arguments));
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Outcome of(Object... arguments) {
        return with(Map.of(), false, arguments);
    }

    Outcome succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Asserts a status, no results, and one line that says all these things. */
    void failed(int expected, String... phrases) {
        assertThat(err).startsWith("morse: ").hasLineCount(1).contains(phrases);
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(out).isEmpty();
    }

    List<JsonNode> events() {
        return succeeded().out.lines().map(Outcome::parse).toList();
    }

    List<JsonNode> events(String type) {
        String start = "{\"type\":\"" + type + "\"";
        return succeeded()
                .out
                .lines()
                .filter(line -> line.startsWith(start))
                .map(Outcome::parse)
                .toList();
    }

    private static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + line, e);
        }
    }
}
