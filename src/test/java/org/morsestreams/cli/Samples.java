package org.morsestreams.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Small input files whose answers can be worked out by hand. */
final class Samples {
    private Samples() {}

    static String write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A path of five vertices with the values 1, 5, 2, 9, 0: three minima and two maxima. */
    static String zigzag(Path folder) {
        return write(folder, "zigzag.json", """
                {"simplices": [[0,1],[1,2],[2,3],[3,4]], "values": {"0": 1, "1": 5, "2": 2, "3": 9, "4": 0}}""");
    }

    /** A square grid of triangles with random values. */
    static String grid(Path folder, int side) {
        Random random = new Random(side);
        StringJoiner simplices = new StringJoiner(",");
        StringJoiner values = new StringJoiner(",");
        for (int vertex = 0; vertex < side * side; vertex++) {
            values.add("\"" + vertex + "\":" + random.nextDouble());
            if (vertex % side < side - 1 && vertex < side * (side - 1)) {
                simplices.add(List.of(vertex, vertex + 1, vertex + side + 1).toString());
                simplices.add(List.of(vertex, vertex + side, vertex + side + 1).toString());
            }
        }
        return write(folder, "grid.json", "{\"simplices\":[" + simplices + "],\"values\":{" + values + "}}");
    }

    /** The options for three sensors and three hours, in which the hot spot goes from north to east and then south. */
    static List<String> network(Path folder, String moreReadings) {
        String sites = write(folder, "yard.csv", "name,x,y\nnorth,0,10\neast,10,0\nsouth,0,-10\n");
        String readings = write(folder, "readings.csv", """
                sensor,time,value
                north,2024-03-01T00:00:00Z,30
                east,2024-03-01T00:00:00Z,20
                south,2024-03-01T00:00:00Z,10
                north,2024-03-01T01:00:00Z,20
                east,2024-03-01T01:00:00Z,45
                south,2024-03-01T01:00:00Z,10
                north,2024-03-01T02:00:00Z,10
                east,2024-03-01T02:00:00Z,20
                south,2024-03-01T02:00:00Z,30
                """ + moreReadings);
        return List.of("--sites", sites, "--readings", readings, "--window", "1h");
    }

    /** Command-line words from strings, paths and lists of them. */
    static String[] words(Object... parts) {
        return Stream.of(parts)
                .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
                .map(String::valueOf)
                .toArray(String[]::new);
    }
}
