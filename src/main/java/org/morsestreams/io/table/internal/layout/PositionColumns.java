package org.morsestreams.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.rows.HeaderRule;
import org.morsestreams.io.table.internal.rows.Table;

/**
 * The columns that say where a site is.
 *
 * @param axes longitude and latitude; or x, y and perhaps z
 */
@SuppressWarnings("ArrayRecordComponent")
public record PositionColumns(int[] axes, boolean geographic) {
    private static final Pattern WEST = Pattern.compile("(?i)(?<![/\\p{L}])w(est)?\\W?$");
    private static final Pattern SOUTH = Pattern.compile("(?i)(?<![/\\p{L}'\"\\d])(?<![md] )s(outh)?\\W?$");

    /** Tells the header of a table of sites, on the globe or in a plane. */
    public static HeaderRule rule(boolean geographic) {
        return new HeaderRule() {
            @Override
            public boolean isHeader(List<String> cells) {
                return has(new Headers(cells), geographic)
                        && cells.stream().noneMatch(cell -> cell.matches("-?\\d+[.,]\\d+"));
            }

            @Override
            public boolean isData(Row row) {
                return row.cells().stream()
                                .filter(cell -> cell.matches("[-+NSEW]? ?\\d.*"))
                                .count()
                        > 1;
            }
        };
    }

    private static boolean has(Headers headers, boolean geographic) {
        return headers.first(geographic ? Heading.LONGITUDE : Heading.X) != Headers.NONE
                && headers.first(geographic ? Heading.LATITUDE : Heading.Y) != Headers.NONE;
    }

    /** Latitude and longitude, or else x and y, or else null. In space only x, y and z will do. */
    public static @Nullable PositionColumns find(Table table, Headers headers, Hints hints) {
        boolean planar = has(headers, false);
        boolean geographic = has(headers, true);
        if (hints.spatial() && (planar ? headers.first(Heading.HEIGHT) == Headers.NONE : geographic)) {
            throw table.error("--spatial needs x, y and z, in one unit; give those columns, or leave --spatial out");
        }
        List<Heading> axes = List.of();
        if (geographic && !hints.spatial()) {
            axes = List.of(Heading.LONGITUDE, Heading.LATITUDE);
        } else if (planar) {
            axes = List.of(Heading.X, Heading.Y, Heading.HEIGHT).subList(0, hints.spatial() ? 3 : 2);
        }
        return axes.isEmpty()
                ? null
                : new PositionColumns(
                        axes.stream()
                                .mapToInt(axis -> only(table, headers, axis))
                                .toArray(),
                        axes.contains(Heading.LATITUDE));
    }

    private static int only(Table table, Headers headers, Heading heading) {
        int[] found = headers.find(heading);
        // Beside one in decimal degrees, the other has degrees, minutes and seconds run together.
        int[] decimal = IntStream.of(found)
                .filter(column -> headers.plain(column).contains("dec"))
                .toArray();
        if (found.length > 1 && decimal.length != 1) {
            throw table.error("the columns " + Messages.quote(headers.name(found[0])) + " and "
                    + Messages.quote(headers.name(found[1])) + " give the same coordinate; rename one");
        }
        return found.length == 1 ? found[0] : decimal[0];
    }

    /** A row's coordinates, each with the minutes, seconds and compass letter that its header or the next cells give. */
    public List<String> texts(Row row, List<String> headers) {
        String[] texts = new String[axes.length];
        Arrays.setAll(texts, axis -> text(row, axes[axis], headers));
        return List.of(texts);
    }

    private String text(Row row, int column, List<String> headers) {
        String cell = row.cell(column);
        if (!geographic || cell.isEmpty() || !Character.isDigit(cell.charAt(cell.length() - 1))) {
            return cell;
        }
        int after = column + 1;
        for (String piece : List.of("min(ute)?s?|m", "sec(ond)?s?|s")) {
            if (after < headers.size()
                    && cell.matches("[-+]?[\\d ]+")
                    && row.cell(after).matches("[0-5]?\\d([.,]\\d+)?")
                    && Heading.plain(headers.get(after)).matches("(lat(itude)?|lon(g|gitude)?|lng)?(" + piece + ")")) {
                cell += " " + row.cell(after++);
            }
        }
        if (!Character.isDigit(cell.charAt(0))) {
            return cell;
        }
        String next = row.cell(after);
        String letters = column == axes[0] ? "EW" : "NS";
        if (next.length() == 1
                && letters.contains(next)
                && after < headers.size()
                && Heading.plain(headers.get(after)).matches("|ns|ew|.*(hem|dir|ref).*")) {
            return cell + next;
        }
        Pattern negative = column == axes[0] ? WEST : SOUTH;
        return negative.matcher(headers.get(column)).find() ? cell + letters.charAt(1) : cell;
    }
}
