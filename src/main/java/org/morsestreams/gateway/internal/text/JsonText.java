package org.morsestreams.gateway.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.morsestreams.io.Messages;

/** Reads one JSON value token by token, so that no tree of the sender's making is ever held. */
final class JsonText {
    static final int DEEPEST = 8;
    static final int LONGEST_TEXT = 1 << 16;

    /** What Jackson adds for programmers: its own settings, and where a bracket was opened. */
    private static final Pattern ASIDE = Pattern.compile("(?s)(: enable `| \\(for \\w+ starting| \\(not recognized).*");

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength(LONGEST_TEXT)
                    .build())
            .build();

    /** Starts on the first token of a value and ends on its last. */
    interface ValueReader<T> {
        T read(JsonParser json) throws IOException;
    }

    private JsonText() {}

    /** @throws BadInputException unless the input is one JSON value that the reader takes */
    static <T> T read(InputStream in, ValueReader<T> reader) throws IOException {
        try (JsonParser json = FACTORY.createParser(in)) {
            try {
                if (json.nextToken() == null) {
                    throw new BadInputException("expected JSON, but found nothing");
                }
                T value = reader.read(json);
                if (json.nextToken() != null) {
                    throw malformed(json.currentTokenLocation(), "more follows the end of the first value");
                }
                return value;
            } catch (StreamConstraintsException e) {
                boolean isDeep = json.getParsingContext().getNestingDepth() > DEEPEST;
                throw malformed(
                        json.currentLocation(),
                        isDeep ? "it is nested more than " + DEEPEST + " deep" : "a text or number is too long");
            } catch (JsonEOFException e) {
                throw malformed(json.currentLocation(), "it ends too soon");
            } catch (JsonProcessingException e) {
                throw malformed(
                        json.currentLocation(),
                        ASIDE.matcher(e.getOriginalMessage()).replaceFirst(""));
            }
        } catch (CharConversionException e) {
            throw new BadInputException("the JSON is not in UTF-8");
        }
    }

    private static BadInputException malformed(JsonLocation place, String cause) {
        return new BadInputException(
                "bad JSON at line " + place.getLineNr() + ", column " + place.getColumnNr() + ": " + cause);
    }

    /** The fault that the current token is something else. */
    static BadInputException expected(String wanted, JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        String found = token == JsonToken.START_ARRAY
                ? "an array"
                : token == JsonToken.START_OBJECT ? "an object" : Messages.quote(json.getText());
        return new BadInputException("expected " + wanted + ", but found " + found);
    }
}
