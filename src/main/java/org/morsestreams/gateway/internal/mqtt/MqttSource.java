package org.morsestreams.gateway.internal.mqtt;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient.Mqtt3Publishes;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.gateway.internal.feed.Backoff;
import org.morsestreams.gateway.internal.feed.Feed;
import org.morsestreams.gateway.internal.feed.Source;

/**
 * Subscribes at QoS 1 in a session that outlasts the connection, and acknowledges a message only once Kafka has its
 * readings. So whatever dies, the broker sends again what may be lost.
 */
public final class MqttSource implements Source {
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final long POLL_MS = 200;
    private static final int LONGEST_CAUSE_CHAIN = 16;

    private final MqttBroker broker;
    private final MqttMessages messages;
    private final Consumer<String> notes;
    private Backoff pauses = pauses();
    private boolean wasConnected;
    private @Nullable String trouble;

    public MqttSource(MqttBroker broker, MqttMessages messages, Consumer<String> notes) {
        this.broker = broker;
        this.messages = messages;
        this.notes = notes;
    }

    private static Backoff pauses() {
        return new Backoff(Duration.ofMillis(500), Duration.ofSeconds(10));
    }

    /** Never returns. Throws if the broker refuses the login or a subscription, or its certificate is not trusted. */
    @Override
    public void pourInto(Feed feed) throws InterruptedException {
        while (true) {
            List<Throwable> causes = new ArrayList<>();
            for (Throwable cause = listen(feed);
                    cause != null && causes.size() < LONGEST_CAUSE_CHAIN;
                    cause = cause.getCause()) {
                causes.add(cause);
            }
            causes.forEach(this::requirePassing);
            Throwable root = causes.get(causes.size() - 1);
            String reason = Objects.requireNonNullElse(
                    root.getMessage(), root.getClass().getSimpleName());
            if (!reason.equals(trouble)) {
                notes.accept("no connection to " + broker + " (" + reason + "); trying again");
                trouble = reason;
            }
            Thread.sleep(pauses.next().toMillis());
        }
    }

    @Override
    public Optional<String> riskOfWaiting() {
        return messages.hasMetUntimed()
                ? Optional.of(
                        "messages without a time that " + broker
                                + " holds back meanwhile will be dated too late, which can hide a spot; put a time in them, or set mosquitto's max_inflight_messages to 0")
                : Optional.empty();
    }

    private void requirePassing(Throwable cause) {
        if (cause instanceof Mqtt3ConnAckException refused
                && refused.getMqttMessage().getReturnCode() != Mqtt3ConnAckReturnCode.SERVER_UNAVAILABLE) {
            String code = refused.getMqttMessage().getReturnCode().name();
            throw new IllegalStateException(broker + " refuses the feed: "
                    + code.toLowerCase(Locale.ROOT).replace('_', ' ')
                    + "; check --mqtt-user, MORSE_MQTT_PASSWORD and --client-id");
        }
        if (cause instanceof Mqtt3SubAckException) {
            throw new IllegalStateException(
                    broker + " refuses a subscription to " + String.join(" or ", messages.filters()));
        }
        if (cause instanceof CertificateException && !wasConnected) {
            throw new IllegalStateException("the certificate of " + broker + " is not trusted (" + cause.getMessage()
                    + "); check the host's name, and give its authority with --mqtt-ca");
        }
    }

    /** Lasts as long as one connection, and returns what ended it. */
    private Throwable listen(Feed feed) throws InterruptedException {
        CompletableFuture<Throwable> ended = new CompletableFuture<>();
        Mqtt3BlockingClient client = broker.client(ended::complete);
        // Before connecting, since the session's stored messages come at once.
        Mqtt3Publishes publishes = client.publishes(MqttGlobalPublishFilter.ALL, true);
        try {
            subscribe(client);
            while (!ended.isDone()) {
                Mqtt3Publish message =
                        publishes.receive(POLL_MS, TimeUnit.MILLISECONDS).orElse(null);
                if (message != null) {
                    messages.offer(
                            message.getTopic().toString(), message.getPayloadAsBytes(), message.isRetain(), feed);
                    feed.onceSent(() -> acknowledge(message));
                }
            }
            return ended.get();
        } catch (ExecutionException | RuntimeException e) {
            return e;
        } finally {
            // Closing the flow first would acknowledge what is left in it.
            client.toAsync().disconnect().handle((done, notConnected) -> true).join();
            publishes.close();
        }
    }

    private void subscribe(Mqtt3BlockingClient client) throws InterruptedException, ExecutionException {
        boolean resumes = client.connectWith()
                .cleanSession(false)
                .keepAlive(KEEP_ALIVE_SECONDS)
                .send()
                .isSessionPresent();
        for (String filter : messages.filters()) {
            // The client keeps a request for the session's next connection, which it will never make.
            client.toAsync()
                    .subscribeWith()
                    .topicFilter(filter)
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .send()
                    .orTimeout(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
                    .get();
        }
        if (wasConnected && !resumes) {
            notes.accept(broker + " has lost the feed's session, and with it any messages that it kept");
        }
        notes.accept("subscribed to " + String.join(", ", messages.filters()) + " at " + broker);
        wasConnected = true;
        trouble = null;
        pauses = pauses();
    }

    private static void acknowledge(Mqtt3Publish message) {
        try {
            message.acknowledge();
        } catch (RejectedExecutionException e) {
            // Its connection is gone, so the broker will send it again.
        }
    }
}
