package org.morsestreams.gateway.internal.mqtt;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.gateway.internal.feed.Feed;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.JsonSamples;
import org.morsestreams.gateway.internal.text.Lines;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.gateway.internal.text.Sample;

/** Turns a message's topic and payload into readings. */
public final class MqttMessages {
    private static final int LONGEST_TOPIC_SHOWN = 200;

    private final List<TopicPattern> patterns;
    private final JsonSamples json;
    private volatile boolean hasMetUntimed;

    public MqttMessages(List<TopicPattern> patterns, ReadingParts parts) {
        this.patterns = patterns;
        this.json = new JsonSamples(parts);
    }

    /** Whether a live message has come without a time of its own. */
    boolean hasMetUntimed() {
        return hasMetUntimed;
    }

    List<String> filters() {
        return patterns.stream().map(TopicPattern::filter).distinct().toList();
    }

    /** @param isRetained whether the broker sent it from its store because the feed has just subscribed */
    void offer(String topic, byte[] payload, boolean isRetained, Feed feed) throws InterruptedException {
        TopicPattern pattern = patterns.stream()
                .filter(each -> each.matches(topic))
                .findFirst()
                .orElse(null);
        // A filter is wider than a pattern such as temp-{sensor}, and an empty payload only clears a retained message.
        if (pattern == null || payload.length == 0) {
            return;
        }
        String place = "topic " + topic.substring(0, Math.min(topic.length(), LONGEST_TOPIC_SHOWN));
        try {
            List<Sample> samples =
                    samples(payload, pattern.sensorOf(topic), item -> feed.refuse(place, item.getMessage()));
            boolean isUntimed = samples.stream().anyMatch(sample -> sample.time() == null);
            if (isRetained && isUntimed) {
                feed.skipStale();
            } else {
                hasMetUntimed = hasMetUntimed || isUntimed;
                feed.offer(place, samples);
            }
        } catch (BadInputException e) {
            feed.refuse(place, e.getMessage());
        }
    }

    private List<Sample> samples(byte[] payload, @Nullable String sensor, Consumer<BadInputException> badItems) {
        if (payload.length > Lines.LONGEST_BYTES) {
            throw new BadInputException("it is longer than " + (Lines.LONGEST_BYTES >> 20) + " MiB");
        }
        // Trimming also takes off the zero that ends a string in C.
        String text = Lines.decode(payload, payload.length).trim();
        if (JsonSamples.isJson(text)) {
            return json.read(text, sensor, badItems);
        }
        if (sensor == null) {
            throw new BadInputException("a bare value names no sensor; mark its name in --topic with {sensor}");
        }
        return List.of(json.bare(text.replaceFirst("^\"(.*)\"$", "$1"), sensor));
    }
}
