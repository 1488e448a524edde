package org.morsestreams.io.table.internal.network;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.layout.Headers;
import org.morsestreams.io.table.internal.layout.Layout;
import org.morsestreams.io.table.internal.layout.Nameplate;

/** How the tables were read, in two lines, so that a user can catch what no rule does. */
final class Account {
    private static final int MOST_NAMED = 3;

    private final Set<String> sensors = new LinkedHashSet<>();
    private final Set<String> times = new LinkedHashSet<>();
    private final Set<String> values = new LinkedHashSet<>();
    private final Set<Path> files = new HashSet<>();

    /** Notes a block that gave readings. */
    void add(Path file, Layout layout, List<String> headers) {
        files.add(file);
        Nameplate plate = layout.nameplate();
        if (layout.isWideForm()) {
            sensors.add("the headers");
            values.add("each sensor's column");
        } else {
            boolean byColumn = layout.sensorColumn() != Headers.NONE;
            sensors.add(
                    byColumn
                            ? Messages.quote(headers.get(layout.sensorColumn()))
                            : plate == null ? "the position" : plate.source());
            values.add(Messages.quote(layout.values().get(0).quantity()));
        }
        times.add(IntStream.of(layout.time().columns())
                .mapToObj(headers::get)
                .map(Messages::quote)
                .collect(Collectors.joining(" + ")));
    }

    private static String some(Collection<String> names) {
        String first = names.stream().limit(MOST_NAMED).collect(Collectors.joining(" or "));
        return names.size() > MOST_NAMED ? first + " and " + (names.size() - MOST_NAMED) + " more" : first;
    }

    List<String> lines(Readings readings, List<String> zones, String unit) {
        return List.of(
                "read " + Messages.count(readings.size(), "reading", "readings") + " of "
                        + Messages.count(readings.names().size(), "sensor", "sensors") + " from "
                        + Messages.count(files.size(), "table", "tables") + ", "
                        + Instant.ofEpochMilli(readings.times()[0])
                        + " to " + Instant.ofEpochMilli(readings.times()[readings.size() - 1]),
                "sensor: " + some(sensors) + "; time: " + some(times) + "; zone: " + some(zones) + "; value: "
                        + some(values) + (unit.isEmpty() ? "" : " in " + Messages.quote(unit)));
    }
}
