package org.morsestreams.gateway.internal.text;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.morsestreams.io.Messages;

/** Reads the {@code sites} of a network's body. */
final class SitesJson {
    private SitesJson() {}

    /** Each name with its position, in the order in which sites are numbered. */
    static SortedMap<String, double[]> read(JsonParser json, ReadingParts parts) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw JsonText.expected("an array", json).at("sites");
        }
        SortedMap<String, double[]> sites = new TreeMap<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            try {
                add(json, parts, sites);
            } catch (BadInputException e) {
                throw e.at("sites[" + sites.size() + "]");
            }
        }
        return sites;
    }

    private static void add(JsonParser json, ReadingParts parts, SortedMap<String, double[]> sites) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw JsonText.expected("an object with a name and a position", json);
        }
        String name = null;
        double[] position = null;
        while (json.nextToken() != JsonToken.END_OBJECT) {
            String field = json.currentName();
            JsonToken token = json.nextToken();
            try {
                if (field.equals("position")) {
                    position = position(json);
                } else if (!field.equals("name")) {
                    json.skipChildren();
                } else if (token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT) {
                    name = parts.sensor(json.getText());
                } else {
                    throw JsonText.expected("a name", json);
                }
            } catch (BadInputException e) {
                throw e.at(field);
            }
        }
        if (name == null || position == null) {
            throw new BadInputException("the field '" + (name == null ? "name" : "position") + "' is missing; add it");
        }
        if (sites.putIfAbsent(name, position) != null) {
            throw new BadInputException("name: " + Messages.quote(name) + " is that of an earlier site too");
        }
    }

    private static double[] position(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw JsonText.expected("an array of two or three numbers", json);
        }
        DoubleArrayList axes = new DoubleArrayList(4);
        while (axes.size() <= 3 && json.nextToken() != JsonToken.END_ARRAY) {
            if (!json.currentToken().isNumeric() || !Double.isFinite(json.getDoubleValue())) {
                throw JsonText.expected("a finite number", json);
            }
            axes.add(json.getDoubleValue());
        }
        if (axes.size() < 2 || axes.size() > 3) {
            throw new BadInputException(
                    "expected two or three numbers, but found " + (axes.size() < 2 ? "fewer" : "more"));
        }
        return axes.toArray();
    }
}
