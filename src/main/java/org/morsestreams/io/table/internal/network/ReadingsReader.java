package org.morsestreams.io.table.internal.network;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.container.Containers;
import org.morsestreams.io.internal.container.Part;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Zones;
import org.morsestreams.io.table.internal.layout.Columns;
import org.morsestreams.io.table.internal.layout.Heading;
import org.morsestreams.io.table.internal.layout.Layout;
import org.morsestreams.io.table.internal.layout.Unsuited;
import org.morsestreams.io.table.internal.rows.Table;

/** Takes files and folders through the stages: container, rows, layout and cells. */
final class ReadingsReader {
    private static final Instant IMPLAUSIBLE = Instant.parse("2400-01-01T00:00:00Z");

    private final SiteJoin join;
    private final @Nullable CarriedSites carried;
    private final Hints hints;
    private final Notes notes;
    private final ReadingList list;
    private final Account account = new Account();
    private final Map<String, Set<String>> leftOut = new LinkedHashMap<>();
    private @Nullable InputException firstUnsuited;
    private @Nullable Path localSomewhere;
    private @Nullable String zoneInDescription;

    ReadingsReader(SiteJoin join, @Nullable CarriedSites carried, Hints hints, Notes notes) {
        this.join = join;
        this.carried = carried;
        this.hints = hints;
        this.notes = notes;
        list = new ReadingList(hints, notes);
    }

    Readings read(List<Path> paths, Consumer<String> warnings) {
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("no file of readings was given");
        }
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                readFolder(path);
            } else {
                Containers.forEachPart(path, part -> read(part, part.path().equals(path)));
            }
        }
        if (list.size() == 0) {
            throw nothingRead(paths.get(0), warnings);
        }
        Readings readings = list.finish(paths.get(0));
        if (localSomewhere != null && list.clock.assumedUtc()) {
            notes.say(Messages.at(
                    localSomewhere, 0, "took times that seem to be local for UTC; give their zone with --zone"));
        }
        if (localSomewhere == null && list.clock.assumedUtc() && list.clock.metOtherZone()) {
            notes.say(Messages.at(
                    paths.get(0),
                    0,
                    "took times with no zone for UTC, though others give one; give theirs with --zone"));
        }
        if (zoneInDescription != null && list.clock.assumedUtc()) {
            notes.say(zoneInDescription);
        }
        if (readings.times()[readings.size() - 1] > IMPLAUSIBLE.toEpochMilli()) {
            notes.say(Messages.at(
                    paths.get(0), 0, "has times after the year 2400; years of other calendars are not converted"));
        }
        notes.report(warnings);
        return readings;
    }

    private InputException nothingRead(Path path, Consumer<String> warnings) {
        if (!leftOut.isEmpty()) {
            return new InputException(
                    path,
                    "no row with a value matches --where; "
                            + leftOut.entrySet().stream()
                                    .map(column -> Messages.quote(column.getKey()) + " has "
                                            + Messages.list(column.getValue()))
                                    .collect(Collectors.joining(", and ")));
        }
        if (firstUnsuited != null) {
            return firstUnsuited;
        }
        notes.report(warnings);
        return new InputException(path, "has no readings");
    }

    List<String> account(Readings readings) {
        return account.lines(readings, list.clock.zonesUsed(), list.values.unit());
    }

    private void readFolder(Path folder) {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(entry -> !Containers.isClutter(String.valueOf(entry.getFileName())))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        for (Path entry : entries) {
            if (Files.isRegularFile(entry)) {
                Containers.forEachPart(entry, part -> read(part, false));
            } else {
                skip(
                        entry,
                        Files.isDirectory(entry)
                                ? "it is a subfolder, which is read only if it is named"
                                : "it is not a file");
            }
        }
    }

    private void skip(Path path, String since) {
        notes.say(Messages.at(path, 0, "skipped, since " + since));
    }

    /** A folder or an archive often holds a description or the sites too, so only a file that was named must have times. */
    private void read(Part part, boolean named) {
        boolean binary = part instanceof Part.File packed && !packed.file().isText();
        Table table = binary && !named ? null : Table.of(part, Heading::isCoordinate, notes);
        List<Row> opening = table == null ? List.of() : table.upcoming();
        if (table == null || !Layout.findTimes(table, hints) || !(named || holdsFigures(table))) {
            if (named) {
                throw new InputException(
                        part.path(),
                        "has no column of times; it needs a header such as 'sensor,time,value' or"
                                + " 'time' and a column for each sensor, or --time-column with the header of the times");
            }
            skip(part.path(), "it is not a table with times");
            noteZone(part.path(), opening);
            return;
        }
        int before = list.size();
        list.values.startFile(table.path(), table.isTyped());
        do {
            try {
                readBlock(table);
            } catch (Unsuited e) {
                firstUnsuited = firstUnsuited == null ? e.fault() : firstUnsuited;
                notes.say(Messages.at(table.path(), e.fault().line(), "skipped the table, since " + e.getMessage()));
                table.skipBlock();
            }
        } while (table.nextBlock());
        list.values.endFile();
        if (list.size() == before) {
            noteZone(part.path(), opening);
        }
    }

    /** A description may give the zone of the times, or only that of the place, so the user decides. */
    private void noteZone(Path description, List<Row> lines) {
        String zone = zoneInDescription == null ? Layout.zoneIn(lines) : "";
        if (!zone.isEmpty() && !Zones.isUtc(zone)) {
            zoneInDescription = Messages.at(
                    description,
                    0,
                    "names the zone " + Messages.quote(zone)
                            + ", but times with no zone were taken for UTC; if it is theirs, give it with --zone");
        }
    }

    /** A description has the columns' names in it too, or a key and a time, but no time and value in row after row. */
    private static boolean holdsFigures(Table table) {
        List<Row> rows = table.sample().stream().filter(row -> row.width() > 1).toList();
        long figures = rows.stream()
                .filter(row ->
                        row.cells().stream().filter(Gaps::hasDigit).limit(2).count() > 1
                                || Times.isEvident(row.cell(0))
                                || (row.cells().size() > 2
                                        && row.cells().stream().anyMatch(Times::isEvident)))
                .count();
        return 2 * figures > rows.size();
    }

    private void readBlock(Table table) {
        Columns columns = new Columns(table);
        if (columns.sample().isEmpty() && list.size() > 0 && table.sample().isEmpty()) {
            table.skipBlock();
            return;
        }
        Layout layout = join.layout(columns, hints);
        if (carried != null
                && layout.position() == null
                && (layout.nameplate() == null || layout.positionInPreamble().isEmpty())) {
            throw new Unsuited(
                    "it has no positions",
                    table.error(
                            "has no latitude and longitude, and no x and y; add --sites FILE, with the sensors' names and positions"));
        }
        int before = list.size();
        new BlockReader(table, layout, join.names(), list, carried, leftOut).read(columns.sample());
        if (list.size() == before) {
            return;
        }
        account.add(table.path(), layout, columns.headers().names());
        list.field.add(layout, table.path(), hints.valueColumn() != null);
        if (layout.time().isLocalSomewhere() && localSomewhere == null) {
            localSomewhere = table.path();
        }
        if (!layout.time().finerColumn().isEmpty()) {
            notes.say(Messages.at(
                    table.path(),
                    0,
                    "took days for the times, though "
                            + Messages.quote(layout.time().finerColumn())
                            + " has times of day; --time-column chooses it"));
        }
    }
}
