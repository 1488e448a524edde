package org.morsestreams.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.Limits;
import org.morsestreams.gateway.internal.text.ReadingsBody;

class ReadingsBodyTest {
    @Test
    void theFirstFaultIsToldThoughTheNextLineIsNotText() {
        byte[] body = "s1,noon,20\nsüd,2026-06-01T08:00:00Z,20\n".getBytes(ISO_8859_1);
        assertThatThrownBy(() -> ReadingsBody.csv(new ByteArrayInputStream(body), Limits.defaults()))
                .hasMessageStartingWith("line 1: ")
                .hasMessageNotContaining("one line");
    }
}
