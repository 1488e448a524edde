package org.morsestreams.io.table.internal.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.container.Containers;
import org.morsestreams.io.internal.container.Part;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.layout.Columns;
import org.morsestreams.io.table.internal.layout.Headers;
import org.morsestreams.io.table.internal.layout.Heading;
import org.morsestreams.io.table.internal.layout.PositionColumns;
import org.morsestreams.io.table.internal.rows.Table;

/** A table of sites. It may name them in several columns, of which the readings will use one. */
public final class SitesReader {
    private static final Notes.Kind UNPLACED = new Notes.Kind("skipped {} with no position", "site", "sites");
    private static final Pattern OF_SITES = Pattern.compile("(?i).*(site|station|location|sensor|meta).*");
    private static final int MOST_NAMINGS = 50;

    /** The rows under one header, and the columns that may name them, the likeliest first. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(Columns columns, int[] likeliest, int[] possible, List<Row> rows) {}

    private final Hints hints;
    private final Table table;
    private final Placements placements;
    private final List<Block> blocks = new ArrayList<>();

    private SitesReader(Table table, Hints hints) {
        this.table = table;
        this.hints = hints;
        placements = new Placements(hints);
    }

    /**
     * Reads a file. Of a workbook or an archive it takes the one table with positions.
     *
     * @throws InputException if the file is unreadable, broken or ambiguous
     */
    public static SitesReader read(Path path, Hints hints, Notes notes) {
        List<SitesReader> found = new ArrayList<>();
        Containers.forEachPart(path, part -> {
            if (part instanceof Part.File packed
                    && !packed.file().isText()
                    && !part.path().equals(path)) {
                return;
            }
            Table table = Table.of(part, Heading::isCoordinate, notes);
            if (table.findHeader(PositionColumns.rule(true)) || table.findHeader(PositionColumns.rule(false))) {
                SitesReader reader = new SitesReader(table, hints);
                do {
                    reader.readBlock(notes);
                } while (table.nextBlock());
                found.add(reader);
            }
        });
        if (found.isEmpty()) {
            throw new InputException(
                    path,
                    "needs a header row that says which column is which, such as "
                            + "'sensor,latitude,longitude' or 'sensor,x,y', or GeoJSON points");
        }
        List<String> names = found.stream()
                .map(reader -> String.valueOf(reader.table.path().getFileName()))
                .toList();
        if (found.size() > 1) {
            found.removeIf(reader -> !OF_SITES.matcher(
                            String.valueOf(reader.table.path().getFileName()))
                    .matches());
        }
        if (found.size() != 1) {
            throw new InputException(
                    path, "has several tables with positions, " + Messages.list(names) + "; save the sites alone");
        }
        if (found.get(0).placements.size() == 0) {
            throw found.get(0).table.error("has no sites under its header");
        }
        return found.get(0);
    }

    private void readBlock(Notes notes) {
        Columns columns = new Columns(table);
        Headers headers = columns.headers();
        PositionColumns position = PositionColumns.find(table, headers, hints);
        if (position == null) {
            throw table.error("this header has no position in it");
        }
        int[] possible = headers.searched()
                .filter(column -> IntStream.of(position.axes()).noneMatch(axis -> axis == column)
                        && !headers.means(column, Heading.HEIGHT))
                .toArray();
        // The flag is mainly for the readings, so here it counts only if this file has such a column.
        String wanted = hints.sensorColumn();
        int[] flagged = wanted == null ? new int[0] : headers.named(wanted);
        int[] named = flagged.length > 0 ? flagged : headers.find(Heading.SENSOR);
        Block block = new Block(columns, named.length > 0 ? named : possible, possible, new ArrayList<>());
        blocks.add(block);
        for (Row row = table.next(); row != null; row = table.next()) {
            List<String> texts = position.texts(row, headers.names());
            if (row.width() > 1 && (Gaps.hasDigit(texts.get(0)) || Gaps.hasDigit(texts.get(1)))) {
                table.checkWidth(row);
            } else if (table.passOver(false)) {
                continue;
            }
            if (placements.add(table, row.line(), texts, position.geographic())) {
                block.rows.add(row);
            } else {
                notes.count(
                        UNPLACED,
                        table.path(),
                        row.line(),
                        row.cell(block.likeliest.length == 0 ? 0 : block.likeliest[0]));
            }
        }
    }

    /** The header of the column that names the sites if the readings do not tell; empty if several may. */
    String usualNaming() {
        Block first = blocks.get(0);
        return first.likeliest.length == 1 ? first.columns.headers().name(first.likeliest[0]) : "";
    }

    /** The headers of the columns that may name the sites, the likeliest first. */
    List<String> namings() {
        Block first = blocks.get(0);
        return IntStream.concat(IntStream.of(first.likeliest), IntStream.of(first.possible))
                .distinct()
                .limit(MOST_NAMINGS)
                .mapToObj(first.columns.headers()::name)
                .filter(header -> header.equals(usualNaming()) || mostlyDistinct(names(header)))
                .toList();
    }

    private static boolean mostlyDistinct(List<String> names) {
        return 2 * names.stream().filter(name -> !name.isEmpty()).distinct().count() > names.size();
    }

    /** Each position's name under a header. A block that lacks the header has its own likeliest column. */
    List<String> names(String naming) {
        List<String> names = new ArrayList<>();
        for (Block block : blocks) {
            int named = block.columns.headers().names().indexOf(naming);
            int column = named >= 0 && !naming.isEmpty()
                    ? named
                    : block.columns.only(block.likeliest, "the sensors' names", "--sensor-column");
            block.rows.forEach(row -> names.add(row.cell(column)));
        }
        return names;
    }

    /** The sites under their likeliest names. */
    public SiteList sites(Notes notes) {
        return sites(usualNaming(), notes);
    }

    SiteList sites(String naming, Notes notes) {
        List<String> names = names(naming);
        int nameless = names.indexOf("");
        if (nameless >= 0) {
            Row row = blocks.stream()
                    .flatMap(block -> block.rows.stream())
                    .skip(nameless)
                    .findFirst()
                    .orElseThrow();
            throw table.error(row, "the site has no name in the column " + Messages.quote(naming));
        }
        return placements.sites(names, true, notes);
    }
}
