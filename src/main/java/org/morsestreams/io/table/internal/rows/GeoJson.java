package org.morsestreams.io.table.internal.rows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Rows.Row;

/** GeoJSON points as a table: a column for each property, and the position. Other geometries have none. */
final class GeoJson {
    private static final Pattern START = Pattern.compile("(?:\\s*+//.*+){0,20}\\s*+\\{\\s*+[\"/]");
    private static final Pattern ON_THE_GLOBE = Pattern.compile("(?i).*(CRS:?84h?|\\D(4326|4258|4269|4283|4979|7844))");
    private static final int MOST_PROPERTIES = 500;

    private final InputFile file;
    private final Predicate<String> isCoordinate;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private boolean geographic = true;

    private GeoJson(InputFile file, Predicate<String> isCoordinate) {
        this.file = file;
        this.isCoordinate = isCoordinate;
    }

    static boolean isJson(InputFile file) {
        return START.matcher(file.head()).lookingAt();
    }

    /** The header and the rows, without the properties that repeat the position. */
    static List<Row> rows(InputFile file, Predicate<String> isCoordinate) {
        GeoJson table = new GeoJson(file, isCoordinate);
        ObjectMapper mapper = JsonMapper.builder()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .build();
        try (JsonParser parser = mapper.createParser(file.reader())) {
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                table.readObject(parser);
            }
        } catch (JsonProcessingException e) {
            long line =
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
            throw new InputException(file.path(), line, "not valid JSON: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new InputException(file.path(), e);
        }
        List<String> header = new ArrayList<>(table.geographic ? List.of("longitude", "latitude") : List.of("x", "y"));
        header.addAll(table.columns.keySet());
        if (!table.rows.isEmpty()) {
            table.rows.add(0, new Row(1, header, false));
        }
        return table.rows;
    }

    /** A collection, or one of a sequence of features. */
    private void readObject(JsonParser parser) throws IOException {
        long line = parser.currentLocation().getLineNr();
        Map<String, JsonNode> members = new HashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() == JsonToken.START_ARRAY && name.equalsIgnoreCase("features")) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    addFeature(parser.currentLocation().getLineNr(), members(parser.readValueAsTree()));
                }
            } else {
                members.put(name.toLowerCase(Locale.ROOT), parser.readValueAsTree());
            }
        }
        JsonNode system = members.get("crs");
        if (system != null && system.path("properties").has("name")) {
            geographic = ON_THE_GLOBE
                    .matcher(system.path("properties").path("name").asText())
                    .matches();
        }
        if (members.containsKey("geometry")) {
            addFeature(line, members);
        }
    }

    private static Map<String, JsonNode> members(@Nullable JsonNode object) {
        Map<String, JsonNode> members = new HashMap<>();
        if (object != null) {
            object.properties()
                    .forEach(member -> members.put(member.getKey().toLowerCase(Locale.ROOT), member.getValue()));
        }
        return members;
    }

    private void addFeature(long line, Map<String, JsonNode> feature) {
        JsonNode point = members(feature.get("geometry")).get("coordinates");
        if (point != null && point.size() == 1) {
            point = point.path(0);
        }
        List<String> cells = new ArrayList<>(List.of("", ""));
        if (point != null && point.isArray() && point.path(0).isValueNode()) {
            cells.set(0, point.path(0).asText());
            cells.set(1, point.path(1).asText());
        }
        JsonNode properties = feature.get("properties");
        if (properties != null) {
            properties.properties().forEach(property -> put(cells, text(property.getKey()), property.getValue()));
        }
        JsonNode id = feature.get("id");
        if (id != null) {
            put(cells, "feature id", id);
        }
        rows.add(new Row(line, cells, false));
    }

    private void put(List<String> cells, String name, JsonNode value) {
        if (!value.isValueNode() || value.isNull()) {
            return;
        }
        if (!columns.containsKey(name) && columns.size() < MOST_PROPERTIES && !isCoordinate.test(name)) {
            columns.put(name, 2 + columns.size());
        }
        Integer column = columns.get(name);
        if (column != null) {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, text(value.asText()));
        }
    }

    /** The file's bytes are yet to be decoded, but an escape has already given its character. */
    private String text(String raw) {
        return (raw.chars().allMatch(c -> c < 0x100) ? file.decode(raw) : raw).strip();
    }
}
