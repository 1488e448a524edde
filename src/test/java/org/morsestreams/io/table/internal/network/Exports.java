package org.morsestreams.io.table.internal.network;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.TimeFormat;

/** Writes exports into a folder and reads them as the command line would. A ~ in a text ends a line. */
final class Exports {
    /** What most exports in these tests hold, however they put it. */
    static final List<String> USUAL = List.of(
            "Fir 2023-07-19T09:40:00Z 21.5", "Oak 2023-07-19T09:40:00Z -3.25",
            "Fir 2023-07-19T13:10:00Z 22.0", "Oak 2023-07-19T13:10:00Z 4.5");

    final List<String> warnings = new ArrayList<>();
    private final Path folder;
    private Path sites;

    Exports(Path folder) {
        this.folder = folder;
        sites("sites.csv", "id,x,y~Fir,0,0~Oak,10,0~Yew,0,10");
    }

    Exports sites(String name, String text) {
        sites = text == null ? null : write(name, text);
        return this;
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text.replace('~', '\n') + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Flags as "name value; name value". */
    static Hints hints(String flags) {
        Map<String, List<String>> given = new HashMap<>();
        for (String flag : flags == null || flags.isEmpty() ? new String[0] : flags.split("; ")) {
            given.computeIfAbsent(flag.split(" ")[0], unused -> new ArrayList<>())
                    .add(flag.substring(flag.indexOf(' ') + 1));
        }
        Function<String, String> one =
                name -> given.containsKey(name) ? given.get(name).get(0) : null;
        return new Hints(
                one.apply("sensor"),
                one.apply("time"),
                one.apply("value"),
                given.getOrDefault("missing", List.of()),
                given.containsKey("zone") ? ZoneId.of(one.apply("zone")) : null,
                given.containsKey("format") ? TimeFormat.valueOf(one.apply("format")) : null,
                given.containsKey("marks") ? one.apply("marks") : Hints.EITHER_MARK,
                given.getOrDefault("where", List.of()),
                given.containsKey("spatial"));
    }

    SensorNetwork network(Path readings, String flags) {
        return SensorNetwork.read(sites, List.of(readings), hints(flags), warnings::add);
    }

    List<String> read(Path readings, String flags) {
        Readings read = network(readings, flags).readings();
        return IntStream.range(0, read.size())
                .mapToObj(i -> read.names().get(read.sensors()[i]) + " " + Instant.ofEpochMilli(read.times()[i]) + " "
                        + read.values()[i])
                .toList();
    }

    List<String> read(String text, String flags) {
        return read(write("export.csv", text), flags);
    }

    /** A long table of the usual readings. The template has the sensor and the value as {s} and {v}, and {t} for a time. */
    static String usual(String header, String template, String early, String late) {
        StringBuilder text = new StringBuilder(header);
        for (int i = 0; i < USUAL.size(); i++) {
            String[] parts = USUAL.get(i).split(" ");
            text.append('~')
                    .append(template.replace("{s}", parts[0])
                            .replace("{v}", parts[2])
                            .replace("{t}", i < 2 ? early : late));
        }
        return text.toString();
    }

    static String usual(String header, String template) {
        return usual(header, template, "2023-07-19 09:40", "2023-07-19 13:10");
    }

    String said() {
        return String.join("\n", warnings);
    }
}
