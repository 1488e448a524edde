package org.morsestreams.gateway.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Limits;
import org.morsestreams.gateway.Sink;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.io.table.internal.Hints;

class MqttMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hall/{sensor}/temp      | hall/+/temp     | hall/a.1/temp | a.1
            +/t-{sensor}/#          | +/+/#           | x/t-a         | a
            {sensor}/x/{sensor}     | +/x/+           | floor/x/room  | floor/room
            $share/g/hall/{sensor}  | $share/g/hall/+ | hall/a        | a
            hall/#                  | hall/#          | hall/a/b      |
            """)
    void aPatternGivesAFilterAndAName(String pattern, String filter, String topic, String sensor) {
        TopicPattern parsed = new TopicPattern(pattern);
        assertThat(parsed.filter()).isEqualTo(filter);
        assertThat(parsed.matches(topic)).isTrue();
        assertThat(parsed.sensorOf(topic)).isEqualTo(sensor);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/#/b", "a+/b", "hall/{name}"})
    void aBadPatternIsRefused(String pattern) {
        assertThatThrownBy(() -> new TopicPattern(pattern)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t/a | false | 21.5                                              | a=21.5 | sent 1 reading
            t/a | false | "21,5"                                            | a=21.5 | sent 1 reading
            t/a | false | {"sensor": "b", "data": [{"t": 2}, {"t": 3}]}     | a=3.0  | sent 1 reading
            t/a | true  | {"time": 1780300800, "data.1.t": 4}               | a=4.0  | sent 1 reading
            t/a | true  | 21.5                                              |        | skipped 1 retained
            t/a | false | on                                                |        | topic t/a: expected a finite number
            t/a | false | {"value": 1}                                      |        | 'data.1.t' is missing
            all | false | {"sensor": "b", "data.1.t": 5}                    | b=5.0  | sent 1 reading
            all | false | 5                                                 |        | names no sensor
            """)
    void payloads(String topic, boolean retained, String payload, String reading, String said) throws Exception {
        Hints field = new Hints(null, null, "data.1.t", List.of(), null, null, Hints.EITHER_MARK, List.of(), false);
        MqttMessages messages = new MqttMessages(
                List.of(new TopicPattern("t/{sensor}"), new TopicPattern("all")),
                new ReadingParts(Limits.from(Map.of()), field));
        Sink sink = new Sink();
        sink.feed.run(feed -> messages.offer(topic, payload.getBytes(UTF_8), retained, feed));
        sink.feed.close();
        assertThat(sink.values()).isEqualTo(reading == null ? List.of() : List.of(reading));
        assertThat(String.join("\n", sink.said)).contains(said);
    }
}
