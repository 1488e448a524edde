package org.morsestreams.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Limits;
import org.morsestreams.events.Reading;
import org.morsestreams.gateway.internal.feed.Complaints;
import org.morsestreams.gateway.internal.feed.LineSource;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.io.InputException;
import org.morsestreams.io.table.internal.Hints;

class LineFeedTest {
    private final Sink sink = new Sink();

    /** Each character is one byte. */
    private void feed(String lines) throws InterruptedException {
        ReadingParts parts = new ReadingParts(Limits.from(Map.of()), Hints.NONE);
        sink.feed.run(new LineSource(new ByteArrayInputStream(lines.getBytes(ISO_8859_1)), parts, parts));
        sink.feed.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor,time,value\n7,2026-06-01T08:00:00Z,14.5\n",
                "7,2026-06-01 10:00+02:00,14.5",
                "1780300800000,7,14.5\r\n",
                "\u00ef\u00bb\u00bfTimestamp;Temp (C);Station\r\n1780300800;14,5;7\r\n\r\n",
                "\"sensor\", \"time\",\"value\",unit\n\"7\",\"2026-06-01T08:00\", 14.5,\"deg, C\"\n7,1780300900,NA,\n",
                "time\t7\t8\n2026-06-01T08:00:00Z\t14.5\t\ntime\t7\t8\n",
                "{\"sensor\": 7, \"time\": 1780300800, \"value\": \"14.5\", \"battery\": {\"value\": 3}}\n",
                "[{\"sensor\": \"7\", \"time\": \"2026-06-01T08:00:00.0004Z\", \"value\": 14.5}, {\"sensor\": \"8\", \"value\": null}]"
            })
    void oneReadingInManySpellings(String lines) throws Exception {
        feed(lines);
        assertThat(sink.readings).containsExactly(new Reading("7", Instant.parse("2026-06-01T08:00:00Z"), 14.5));
        assertThat(sink.said).containsExactly("sent 1 reading");
    }

    @Test
    void badLinesAreNamedAndCountedAndTheRestGoesThrough() throws Exception {
        feed(String.join(
                "\n",
                "00:00Z,3",
                "a,1780300800,1",
                "\"b,1780300800,2",
                "b,1780300800,14,5",
                "\u00e9,1780300800,2",
                "x".repeat(2 << 20),
                "{\"sensor\": \"a\"",
                "stranger,1780300800,2",
                "b,01/02/2026,2",
                "c,1780300800,3"));
        assertThat(sink.values()).containsExactly("a=1.0", "c=3.0");
        assertThat(String.join("\n", sink.said))
                .containsSubsequence(
                        "line 3: a quote",
                        "line 4: expected 3 cells",
                        "line 5: it is not text",
                        "line 6: it is longer",
                        "line 7: bad JSON",
                        "line 8: no site is named 'stranger'",
                        "line 9: time:",
                        "sent 2 readings; 8 bad messages");
    }

    @Test
    void oneSensorsBadValueCostsTheOthersInItsLineNothing() throws Exception {
        feed("""
                time,a,b,c
                1780300800,1,ERR,2
                [{"sensor": "a", "value": "ERR", "more": {"x": [1]}}, [7], 8, {"sensor": "b", "value": 3}]
                """);
        assertThat(sink.values()).containsExactly("a=1.0", "c=2.0", "b=3.0");
        assertThat(String.join("\n", sink.said))
                .containsSubsequence(
                        "line 2: b:", "line 3: readings[0]", "readings[1]", "readings[2]", "sent 3 readings");
    }

    @Test
    void readingsWithoutATimeGetThePresentAndNeverTheSameTwice() throws Exception {
        Instant before = Instant.ofEpochMilli(System.currentTimeMillis());
        feed("sensor,value\n" + "a,1\n".repeat(50));
        assertThat(sink.readings)
                .extracting(Reading::getTime)
                .hasSize(50)
                .doesNotHaveDuplicates()
                .isSorted();
        assertThat(sink.readings.get(0).getTime()).isBetween(before, Instant.now());
    }

    @Test
    void anOutageLosesNothing() throws Exception {
        sink.outages.set(2);
        feed("a,1780300800,1\nb,1780300800,2\n");
        assertThat(sink.values()).containsExactly("a=1.0", "b=2.0");
        assertThat(sink.said).contains("Kafka takes readings again");
    }

    @Test
    void aHeaderThatLeavesTheValueInDoubtEndsIt() {
        assertThatThrownBy(() -> feed("sensor,time,temp,humidity\na,1780300800,1,2\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 1", "--value-column");
    }

    @Test
    void aFloodOfComplaintsIsCutShort() {
        List<String> shown = new ArrayList<>();
        Complaints complaints = new Complaints(shown::add);
        for (int i = 0; i < 1_000; i++) {
            complaints.accept("bad");
        }
        assertThat(shown).hasSize(101).last().asString().contains("only counted");
    }
}
