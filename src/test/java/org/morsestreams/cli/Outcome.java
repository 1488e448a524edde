package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;

/** How a command ended, and what it printed. */
record Outcome(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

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
