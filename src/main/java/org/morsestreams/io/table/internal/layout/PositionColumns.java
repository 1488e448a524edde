package org.morsestreams.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Gaps;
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

    /** The headers of minutes, and of seconds. */
    private static final List<Pattern> PIECES = Stream.of("min(ute)?s?|m", "sec(ond)?s?|s")
            .map(piece -> Pattern.compile("(?i)(lat(itude)?|lon(g|gitude)?|lng)?[\\W_]*(" + piece + ")\\W*"))
            .toList();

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
        int[] found =
                headers.find(heading, column -> !headers.name(column).matches("(?i).*[(\\[](min|sec)[a-z]*[)\\]]"));
        if (found.length == 0) {
            throw table.error("the position has minutes but no degrees");
        }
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
        if (!geographic) {
            return cell;
        }
        // A lone "min" or "m" after the longitude is something else.
        int pieces = Math.min(piecesAfter(axes[0], headers), piecesAfter(axes[1], headers));
        int after = column + 1;
        for (;
                after <= column + pieces
                        && cell.matches("[-+]?[\\d ]+")
                        && row.cell(after).matches("[0-5]?\\d([.,]\\d+)?");
                after++) {
            cell += " " + row.cell(after);
        }
        boolean isCompass = after < headers.size()
                && !Decimals.isNumber(row.cell(after))
                && Heading.plain(headers.get(after)).matches("|ns|ew|.*(hem|dir|ref).*");
        return withCompass(cell, column == axes[0], headers.get(column), isCompass ? row.cell(after) : "");
    }

    private static int piecesAfter(int column, List<String> headers) {
        int pieces = 0;
        while (pieces < PIECES.size()
                && column + pieces + 1 < headers.size()
                && PIECES.get(pieces).matcher(headers.get(column + pieces + 1)).matches()) {
            pieces++;
        }
        return pieces;
    }

    /** An angle without a sign or a letter gets the letter that its label or the text after it gives. */
    private static String withCompass(String angle, boolean isLongitude, String label, String after) {
        if (angle.isEmpty()
                || !Character.isDigit(angle.charAt(0))
                || !Character.isDigit(angle.charAt(angle.length() - 1))) {
            return angle;
        }
        String letters = isLongitude ? "EW" : "NS";
        if (after.length() == 1 && letters.contains(after)) {
            return angle + after;
        }
        Pattern negative = isLongitude ? WEST : SOUTH;
        return negative.matcher(label).find() || negative.matcher(after).find() ? angle + letters.charAt(1) : angle;
    }

    /** The longitude and latitude that a preamble gives; empty if it does not. */
    static List<String> inPreamble(Preamble preamble) {
        List<String> found = Stream.of(Heading.LONGITUDE, Heading.LATITUDE)
                .flatMap(heading -> preamble.facts(heading)
                        .filter(fact -> Gaps.hasDigit(fact.value()))
                        .limit(1)
                        .map(fact ->
                                withCompass(fact.value(), heading == Heading.LONGITUDE, fact.label(), fact.after())))
                .toList();
        return found.size() == 2 ? found : List.of();
    }
}
