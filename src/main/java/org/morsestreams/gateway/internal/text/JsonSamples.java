package org.morsestreams.gateway.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Messages;

/** Reads an object with a sensor, a time and a value, or an array of such. Other fields are passed over. */
public final class JsonSamples {
    private final ReadingParts parts;
    private final String sensorField;
    private final String timeField;
    private final String valueField;

    private static final class Found {
        @Nullable
        String sensor;

        @Nullable
        Instant time;

        @Nullable
        Double value;
    }

    /** The hints' columns name the fields. A dot leads into an object or array, as in {@code data.0.temp}. */
    public JsonSamples(ReadingParts parts) {
        this.parts = parts;
        sensorField = Objects.requireNonNullElse(parts.hints().sensorColumn(), "sensor");
        timeField = Objects.requireNonNullElse(parts.hints().timeColumn(), "time");
        valueField = Objects.requireNonNullElse(parts.hints().valueColumn(), "value");
    }

    /**
     * Hands over each sample as it is read. A fault that the consumer throws is given its place too.
     *
     * @param sensor whose samples these are; null if they say so themselves
     * @param badItems told of a bad item of an array, which need not cost the others
     */
    public void read(
            InputStream in, @Nullable String sensor, Consumer<Sample> samples, Consumer<BadInputException> badItems)
            throws IOException {
        JsonText.read(in, json -> {
            if (json.currentToken() != JsonToken.START_ARRAY) {
                samples.accept(sample(json, sensor));
                return 1;
            }
            int count = 0;
            for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
                try {
                    samples.accept(sample(json, sensor));
                } catch (BadInputException e) {
                    badItems.accept(e.at("readings[" + count + "]"));
                    while (json.getParsingContext().getNestingDepth() > 1) {
                        json.nextToken();
                    }
                }
            }
            return count;
        });
    }

    /** Whether a line or message is meant as an object or an array. */
    public static boolean isJson(String text) {
        String start = text.stripLeading();
        return start.startsWith("{") || start.startsWith("[");
    }

    /** All samples of one line or message. */
    public List<Sample> read(String text, @Nullable String sensor, Consumer<BadInputException> badItems) {
        List<Sample> samples = new ArrayList<>();
        try {
            read(new ByteArrayInputStream(text.getBytes(UTF_8)), sensor, samples::add, badItems);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BadInputException e) {
            // The caller counts the lines.
            throw new BadInputException(String.valueOf(e.getMessage()).replace("JSON at line 1, ", "JSON at "));
        }
        return samples;
    }

    /** A value with nothing around it. */
    public Sample bare(String text, String sensor) {
        return new Sample(parts.sensor(sensor), null, parts.value(text, true));
    }

    private Sample sample(JsonParser json, @Nullable String sensor) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw JsonText.expected("an object with a sensor, a time and a value", json);
        }
        Found found = new Found();
        search(json, "", found, sensor == null);
        String name = sensor == null ? found.sensor : parts.sensor(sensor);
        if (name == null) {
            throw lacking(sensorField, "--sensor-field");
        }
        if (found.value == null) {
            throw lacking(valueField, "--value-field");
        }
        if (found.time == null && parts.hints().timeColumn() != null) {
            throw lacking(timeField, "--time-field");
        }
        return new Sample(name, found.time, found.value);
    }

    private BadInputException lacking(String field, String flag) {
        return new BadInputException("the field " + Messages.quote(field) + " is missing; add it" + parts.orFlag(flag));
    }

    private void search(JsonParser json, String prefix, Found found, boolean wantsSensor) throws IOException {
        for (int index = 0; !json.nextToken().isStructEnd(); index++) {
            String name = json.currentToken() == JsonToken.FIELD_NAME ? json.currentName() : null;
            String path = name == null ? prefix + index : prefix.isEmpty() ? name : prefix + name;
            JsonToken token = name == null ? json.currentToken() : json.nextToken();
            if (path.equals(valueField) || path.equals(timeField) || (wantsSensor && path.equals(sensorField))) {
                try {
                    take(json, path, found);
                } catch (BadInputException e) {
                    throw e.at(path);
                }
            } else if (token.isStructStart() && leadsToAField(path + ".")) {
                search(json, path + ".", found, wantsSensor);
            } else {
                json.skipChildren();
            }
        }
    }

    private boolean leadsToAField(String prefix) {
        return valueField.startsWith(prefix) || timeField.startsWith(prefix) || sensorField.startsWith(prefix);
    }

    private void take(JsonParser json, String field, Found found) throws IOException {
        JsonToken token = json.currentToken();
        boolean isNull = token == JsonToken.VALUE_NULL;
        boolean isText = token == JsonToken.VALUE_STRING;
        if (field.equals(valueField)) {
            require(found.value, isNull || isText || token.isNumeric(), "a number or null", json);
            found.value = isNull ? Double.NaN : parts.value(json.getText().strip(), false);
        } else if (field.equals(timeField)) {
            require(found.time, isNull || isText || token.isNumeric(), "a time", json);
            found.time = isNull ? null : parts.time(json.getText());
        } else {
            require(found.sensor, isText || token == JsonToken.VALUE_NUMBER_INT, "a name", json);
            found.sensor = parts.sensor(json.getText());
        }
    }

    private static void require(@Nullable Object earlier, boolean fits, String wanted, JsonParser json)
            throws IOException {
        if (earlier != null) {
            throw new BadInputException("it is given twice");
        }
        if (!fits) {
            throw JsonText.expected(wanted, json);
        }
    }
}
