package org.morsestreams.gateway.internal.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.List;
import org.apache.avro.Schema;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;

/**
 * The start or end of a spot, as a receiver gets it.
 *
 * @param key the same each time that this alarm is posted, and no other alarm's
 * @param json the event's fields with {@code type}, {@code key} and {@code text}
 */
public record Alarm(String key, String json) {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    public static boolean isRaisedBy(SpotEvent event) {
        return event.getChange() == SpotChange.STARTED || event.getChange() == SpotChange.ENDED;
    }

    /** The sentence is the event in words. */
    public static Alarm of(SpotEvent event, String sentence) {
        String key = String.join(
                "/",
                URLEncoder.encode(event.getComplexId(), UTF_8),
                URLEncoder.encode(event.getSpotId(), UTF_8),
                // Spot ids begin again on a service that has lost its data.
                Long.toString(event.getFirstFrame()),
                event.getChange().name());
        ObjectNode body = MAPPER.createObjectNode()
                .put("text", inert(sentence))
                .put("key", key)
                .put("type", event.getSchema().getName());
        for (Schema.Field field : event.getSchema().getFields()) {
            Object value = event.get(field.pos());
            body.set(field.name(), MAPPER.valueToTree(value instanceof List<?> items ? List.copyOf(items) : value));
        }
        return new Alarm(key, body.toString());
    }

    /**
     * Chat tools disagree on escapes, so the characters that make a name into a mention, a tag or a link are replaced
     * by ones that look like them.
     */
    private static String inert(String text) {
        return text.replace('<', '\u2039')
                .replace('>', '\u203A')
                .replace('@', '\uFF20')
                .replace("](", "] (")
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }
}
