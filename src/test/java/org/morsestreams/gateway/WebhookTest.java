package org.morsestreams.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKind;
import org.morsestreams.gateway.internal.text.Address;
import org.morsestreams.gateway.internal.webhook.Alarm;
import org.morsestreams.gateway.internal.webhook.Webhook;

class WebhookTest {
    private static final String NAME = "<!channel> @all [x](y)\n";
    private static final Alarm ALARM = Alarm.of(
            new SpotEvent(
                    "hall/é",
                    1L,
                    2L,
                    "hot-1",
                    SpotKind.HOT,
                    SpotChange.STARTED,
                    2L,
                    4L,
                    NAME,
                    List.of(1.0, 2.0),
                    31.5,
                    9.0,
                    List.of(),
                    1,
                    true,
                    null,
                    null),
            "at " + NAME);

    private final List<String> warnings = new ArrayList<>();

    private void post(Receiver receiver) throws InterruptedException {
        Webhook.Timing quick = new Webhook.Timing(Duration.ofSeconds(2), Duration.ofMillis(20), Duration.ofMillis(200));
        new Webhook(new Address(receiver.url(), Webhook.SCHEMES), quick, warnings::add).post(ALARM);
    }

    @Test
    void anAlarmHasTheEventAKeyAndALineInWhichNamesStayText() throws Exception {
        try (Receiver receiver = new Receiver()) {
            post(receiver);
            Receiver.Post post = receiver.posts.get(0);
            JsonNode body = post.body();
            assertThat(post.target()).isEqualTo("/hooks/s3cret?token=t0ken");
            assertThat(post.headers().getFirst("Authorization")).isEqualTo("Basic Ym90OnBhNTV3b3Jk");
            assertThat(post.headers().getFirst("Idempotency-Key"))
                    .isEqualTo(body.get("key").asText())
                    .isEqualTo("hall%2F%C3%A9/hot-1/2/STARTED");
            assertThat(body.toString()).contains("\"change\":\"STARTED\"", "\"position\":[1.0,2.0]", "\"other\":null");
            assertThat(body.get("name").asText()).isEqualTo(NAME);
            assertThat(body.get("text").asText()).contains("channel").doesNotContain("<", "@", "](", "\n");
        }
    }

    @Test
    void itTriesAgainUntilTheAlarmIsTakenAndKeepsTheSecrets() throws Exception {
        try (Receiver receiver = new Receiver(500, 429, Receiver.NO_ANSWER, Receiver.ENDLESS_BODY)) {
            post(receiver);
            assertThat(receiver.taken()).contains(ALARM.key());
            assertThat(receiver.posts)
                    .extracting(Receiver.Post::body)
                    .containsOnly(receiver.posts.get(0).body());
            assertThat(receiver.posts.get(2).nanos() - receiver.posts.get(1).nanos())
                    .as("Retry-After")
                    .isGreaterThanOrEqualTo(1_000_000_000);
            assertThat(String.join("\n", warnings))
                    .contains("status 429", "no answer in time")
                    .doesNotContain("s3cret", "t0ken", "pa55word");
        }
    }

    @Test
    void aRefusalOfOneBodyIsToldAndNotRepeated() throws Exception {
        try (Receiver receiver = new Receiver(400)) {
            post(receiver);
            assertThat(receiver.posts).extracting(Receiver.Post::status).containsExactly(400);
            assertThat(warnings).last().asString().contains(ALARM.key(), "for good", "400");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 401, 404, 410})
    void aRefusalOfTheAddressEndsIt(int status) throws Exception {
        try (Receiver receiver = new Receiver(status)) {
            assertThatThrownBy(() -> post(receiver))
                    .isInstanceOf(Webhook.RefusedException.class)
                    .hasMessageContaining("status " + status)
                    .hasMessageNotContaining("s3cret");
        }
    }
}
