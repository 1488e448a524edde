package org.morsestreams.gateway.internal.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Messages;

/** The plain fields of a JSON object, read as the flags of the same names would be. Null stands for not given. */
final class OptionFields {
    private record Field(JsonToken token, String text) {}

    private final List<String> known;
    private final Map<String, Field> fields = new HashMap<>();

    OptionFields(List<String> known) {
        this.known = known;
    }

    /** Takes the value that the parser is on. */
    void add(String name, JsonParser json) throws IOException {
        if (!known.contains(name)) {
            throw new BadInputException(
                    "there is no field " + Messages.quote(name) + "; the fields are " + String.join(", ", known));
        }
        if (json.currentToken().isStructStart()) {
            throw JsonText.expected("a single value", json).at(name);
        }
        if (json.currentToken() != JsonToken.VALUE_NULL
                && fields.put(name, new Field(json.currentToken(), json.getText())) != null) {
            throw new BadInputException(name + ": it is given twice");
        }
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean flag(String name, boolean fallback) {
        Field field = fields.get(name);
        if (field != null && !field.token.isBoolean()) {
            throw expected(name, "true or false", field);
        }
        return field == null ? fallback : field.token == JsonToken.VALUE_TRUE;
    }

    /** A finite number above 0, or 0 too if that is allowed. */
    @Nullable
    Double number(String name, boolean mayBeZero) {
        Field field = fields.get(name);
        if (field == null) {
            return null;
        }
        double number = field.token.isNumeric() ? Double.parseDouble(field.text) + 0.0 : Double.NaN;
        if (!Double.isFinite(number) || number < 0 || (number == 0 && !mayBeZero)) {
            throw expected(name, mayBeZero ? "a number, 0 or more" : "a number above 0", field);
        }
        return number;
    }

    int count(String name, int least, int fallback) {
        Field field = fields.get(name);
        if (field != null && !(field.text.matches("[0-9]{1,9}") && Integer.parseInt(field.text) >= least)) {
            throw expected(name, "a whole number from " + least + " to 999999999", field);
        }
        return field == null ? fallback : Integer.parseInt(field.text);
    }

    @Nullable
    Long millis(String name, long least, long most) {
        Field field = fields.get(name);
        if (field == null) {
            return null;
        }
        long millis;
        try {
            millis = Spans.parse(field.text).toMillis();
        } catch (BadInputException e) {
            throw e.at(name);
        }
        if (millis < least || millis > most) {
            throw expected(name, millis < least ? "a span above 0" : "a shorter span", field);
        }
        return millis;
    }

    /** One of the choices in any letter case, with dashes for underscores. */
    <E extends Enum<E>> E choice(String name, List<E> choices, E fallback) {
        Field field = fields.get(name);
        if (field == null) {
            return fallback;
        }
        String wanted = field.text.toUpperCase(Locale.ROOT).replace('-', '_');
        return choices.stream()
                .filter(choice -> choice.name().equals(wanted))
                .findAny()
                .orElseThrow(() -> expected(name, "one of " + choices, field));
    }

    private static BadInputException expected(String name, String wanted, Field field) {
        String found = (field.token == JsonToken.VALUE_STRING ? "the text " : "") + Messages.quote(field.text);
        return new BadInputException(name + ": expected " + wanted + ", but found " + found);
    }
}
