package org.morsestreams.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Terminal;

/** An event a line: its type and its fields as plain JSON, in ASCII so that no name can act on a terminal. */
public final class JsonReport implements Report {
    private final JsonGenerator json;

    public JsonReport(Terminal terminal) {
        try {
            json = new JsonFactoryBuilder()
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .characterEscapes(new AlsoDelete())
                    .rootValueSeparator("")
                    .build()
                    .createGenerator(terminal.bytes());
        } catch (IOException e) {
            throw Terminal.failure(e);
        }
    }

    @Override
    public void accept(SpecificRecord event) {
        try {
            json.writeStartObject();
            json.writeStringField("type", event.getSchema().getName());
            for (Schema.Field field : event.getSchema().getFields()) {
                json.writeFieldName(field.name());
                write(event.get(field.pos()));
            }
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw Terminal.failure(e);
        }
    }

    private void write(@Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Long || value instanceof Integer) {
            json.writeNumber(((Number) value).longValue());
        } else if (value instanceof Double number) {
            json.writeNumber(number);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item);
            }
            json.writeEndArray();
        } else {
            json.writeString(value.toString());
        }
    }

    @Override
    public void flush() {
        try {
            json.flush();
        } catch (IOException e) {
            throw Terminal.failure(e);
        }
    }

    /** JSON itself lets that one control character through. */
    private static final class AlsoDelete extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] escapes = standardAsciiEscapesForJSON();
            escapes[0x7f] = ESCAPE_STANDARD;
            return escapes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
