package org.morsestreams.io.table.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.morsestreams.io.table.internal.Hints;

class StampTest {
    @Test
    void theFastPathAgreesWithThePatterns() {
        Random random = new Random(16);
        int taken = 0;
        for (int i = 0; i < 20_000; i++) {
            char[] text = String.format(
                            Locale.ROOT,
                            "%04d-%02d-%02d%s%02d:%02d:%02d%s",
                            random.nextInt(3000),
                            random.nextInt(14),
                            random.nextInt(33),
                            random.nextBoolean() ? "T" : " ",
                            random.nextInt(26),
                            random.nextInt(62),
                            random.nextInt(62),
                            random.nextBoolean() ? "Z" : "")
                    .toCharArray();
            if (i % 3 == 0) {
                text[random.nextInt(text.length)] = "0-:T Z.".charAt(random.nextInt(7));
            }
            String written = new String(text);
            assertThat(Stamp.parse(written)).as(written).isEqualTo(Stamp.spelled(written));
            taken += Stamp.iso(written) == null ? 0 : 1;
        }
        assertThat(taken).isGreaterThan(5000);
    }

    @Test
    void oneTimeAloneIsReadOrRefused() {
        assertThat(Times.parse("19 Jul 2023 11:40 CEST", Hints.NONE))
                .isEqualTo(Instant.parse("2023-07-19T09:40:00Z").toEpochMilli());
        assertThatThrownBy(() -> Times.parse("01/02/2023", Hints.NONE))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("ambiguous");
    }
}
