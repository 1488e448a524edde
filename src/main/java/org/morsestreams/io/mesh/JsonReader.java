package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongDoubleHashMap;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;

/** An object with "simplices" and perhaps "values", by vertex id or as an array in the order of the ids. */
final class JsonReader {
    private static final int DEEPEST = 64;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();

    private final InputFile file;
    private final JsonParser json;
    private final MeshBuilder mesh;
    private final LongDoubleHashMap valueOfId = new LongDoubleHashMap() {
        // The default hash piles up ids that differ only in their top bits.
        @Override
        protected int hashKey(long id) {
            return (int) BitMixer.mix64(id);
        }
    };
    private final DoubleArrayList valuesInOrder = new DoubleArrayList();

    private JsonReader(InputFile file, JsonParser json) {
        this.file = file;
        this.json = json;
        mesh = new MeshBuilder(file.path(), () -> json.currentTokenLocation().getLineNr());
    }

    static MeshBuilder read(InputFile file) throws IOException {
        try (JsonParser json = JSON.createParser(file.reader())) {
            try {
                return new JsonReader(file, json).readObject();
            } catch (JsonProcessingException e) {
                String cause = e instanceof StreamConstraintsException
                        ? "nested more than " + DEEPEST + " deep, or a number or name in it is too long"
                        : e.getOriginalMessage().replaceFirst("(?s)( \\((for|start marker)|: enable).*", "");
                throw new InputException(file.path(), json.currentLocation().getLineNr(), "not valid JSON: " + cause);
            }
        }
    }

    private MeshBuilder readObject() throws IOException {
        expect(json.nextToken() == JsonToken.START_OBJECT, "an object with \"simplices\"");
        Set<String> seen = new HashSet<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName().toLowerCase(Locale.ROOT).strip();
            if (!seen.add(key)) {
                throw error(Messages.quote(file.decode(key)) + " comes twice");
            }
            json.nextToken();
            switch (key) {
                case "simplices" -> readSimplices();
                case "values" -> readValues();
                default -> {
                    mesh.warn("skipped the key " + Messages.quote(file.decode(key)));
                    json.skipChildren();
                }
            }
        }
        expect(json.nextToken() == null, "the end of the file");
        if (!seen.contains("simplices")) {
            throw new InputException(file.path(), "has no \"simplices\", such as \"simplices\": [[0, 1, 2]]");
        }
        attachValues();
        return mesh;
    }

    private void readSimplices() throws IOException {
        expect(json.hasToken(JsonToken.START_ARRAY), "an array of simplices");
        LongArrayList simplex = new LongArrayList();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            expect(json.hasToken(JsonToken.START_ARRAY), "a simplex, such as [0, 1, 2],");
            simplex.elementsCount = 0;
            while (json.nextToken() != JsonToken.END_ARRAY) {
                simplex.add(id());
                mesh.checkSize(simplex.size());
            }
            mesh.simplex(simplex.toArray());
        }
    }

    private void readValues() throws IOException {
        if (json.hasToken(JsonToken.START_ARRAY)) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                valuesInOrder.add(value());
            }
        } else if (!json.hasToken(JsonToken.VALUE_NULL)) {
            expect(json.hasToken(JsonToken.START_OBJECT), "values by vertex id, such as {\"0\": 1.5},");
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                long id = id();
                if (valueOfId.containsKey(id)) {
                    throw error("vertex " + id + " has a second value");
                }
                json.nextToken();
                valueOfId.put(id, value());
            }
        }
    }

    private long id() throws IOException {
        try {
            String text = json.getText().strip();
            return Long.parseLong(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
        } catch (NumberFormatException e) {
            throw unexpected("a vertex id (a whole number of at most 64 bits)");
        }
    }

    private double value() throws IOException {
        String text = json.getText().strip();
        double value = Numbers.parse(text);
        expect(Double.isFinite(value) || Numbers.isGap(text), "a finite number or null");
        return value;
    }

    private void attachValues() {
        if (valueOfId.isEmpty() && valuesInOrder.isEmpty()) {
            return;
        }
        long[] ids = mesh.usedIds();
        DoubleArrayList values = mesh.field(Mesh.OWN_VALUES);
        if (valueOfId.isEmpty()) {
            if (valuesInOrder.size() != ids.length) {
                throw new InputException(
                        file.path(), "has " + valuesInOrder.size() + " values for " + ids.length + " vertices");
            }
            values.addAll(valuesInOrder);
            return;
        }
        for (long id : ids) {
            if (!valueOfId.containsKey(id)) {
                throw new InputException(file.path(), "vertex " + id + " has no value; write null for no data");
            }
            values.add(valueOfId.get(id));
        }
        int spare = valueOfId.size() - ids.length;
        if (spare > 0) {
            mesh.warn("left out " + Messages.count(spare, "vertex", "vertices") + " that no cell uses");
        }
    }

    private void expect(boolean met, String expected) throws IOException {
        if (!met) {
            throw unexpected(expected);
        }
    }

    private InputException unexpected(String expected) throws IOException {
        String found = json.hasCurrentToken() ? Messages.quote(file.decode(json.getText())) : "nothing";
        return error("expected " + expected + " but found " + found);
    }

    private InputException error(String reason) {
        return new InputException(file.path(), json.currentTokenLocation().getLineNr(), reason);
    }
}
