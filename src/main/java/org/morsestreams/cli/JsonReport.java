package org.morsestreams.cli;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** An event a line: its type and its fields as plain JSON, in ASCII so that no name can act on a terminal. */
final class JsonReport implements Report {
    private final JsonGenerator json;

    JsonReport(Terminal terminal) {
        try {
            json = new JsonFactoryBuilder()
                    .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .rootValueSeparator("")
                    .build()
                    .createGenerator(terminal.bytes())
                    .setHighestNonEscapedChar('~');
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
            writeDouble(number);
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

    /** The difference of two finite values can overflow. JSON has no word for that, but has numbers that large. */
    private void writeDouble(double number) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else if (Double.isNaN(number)) {
            json.writeNull();
        } else {
            json.writeNumber(number > 0 ? "1e999" : "-1e999");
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
}
