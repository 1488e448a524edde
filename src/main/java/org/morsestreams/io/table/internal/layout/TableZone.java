package org.morsestreams.io.table.internal.layout;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.cells.Zones;

/** Where a table gives the zone of its times: in their header, in a column, or in the preamble. */
final class TableZone {
    private static final int NONE = Headers.NONE;

    private final Columns columns;
    private final Headers headers;
    private final int column;
    private final String stated;
    private final boolean isHintedAbove;

    /**
     * Looks for it.
     *
     * @param headed the columns whose headers may name it, the likelier first
     * @param lastPiece the last column of the time of day
     */
    TableZone(Columns columns, Preamble preamble, int[] headed, int lastPiece) {
        this.columns = columns;
        headers = columns.headers();
        String inHeader = IntStream.of(headed)
                .boxed()
                .flatMap(each -> Stream.concat(Stream.of(headers.name(each)), columns.table().under(each).stream()))
                .map(Zones::within)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        column = inHeader.isEmpty() ? zoneColumn(lastPiece) : NONE;
        stated = inHeader.isEmpty() ? preamble.zone() : inHeader;
        isHintedAbove = preamble.hintsAtZone()
                || Zones.within(String.valueOf(columns.table().path().getFileName()))
                        .matches("(?i)(UTC|GMT)\\+.*");
    }

    private int zoneColumn(int lastPiece) {
        int offset = headers.nearest(
                lastPiece,
                each -> headers.means(each, Heading.ZONE) && headers.plain(each).contains("offset"));
        return offset != NONE
                ? offset
                : headers.nearest(
                        lastPiece,
                        each -> headers.means(each, Heading.ZONE)
                                || ((each == lastPiece + 1
                                                || headers.plain(each).matches(".*(zone|offset|time|tz).*"))
                                        && !headers.means(each, Heading.SENSOR)
                                        && columns.always(each, Zones::isEvident)));
    }

    /** A number of hours, minutes or seconds from UTC, as hours. */
    static String offset(String plainHeader, String text) {
        double number = Numbers.parseEitherMark(text);
        if (Double.isNaN(number) || text.matches("[-+](0\\d|1[0-4])(00|30|45)") || Math.abs(number) <= 14) {
            return text.replace(',', '.');
        }
        boolean minutes = plainHeader.contains("min") || (!plainHeader.contains("sec") && Math.abs(number) <= 14 * 60);
        return String.format(Locale.ROOT, "%+.2f", number / (minutes ? 60 : 3600));
    }

    /** The column of zones, or {@link Headers#NONE}. */
    int column() {
        return column;
    }

    /** A row's zone, or empty. */
    String of(Row row) {
        String cell = column == NONE ? "" : row.cell(column);
        return Numbers.isGap(cell) ? stated : Decimals.isNumber(cell) ? offset(headers.plain(column), cell) : cell;
    }

    /** Whether the preamble or a header of the time suggests a zone, and nothing says which. */
    boolean isOnlyHinted(int[] pieces) {
        return stated.isEmpty()
                && column == NONE
                && (isHintedAbove
                        || IntStream.of(pieces)
                                .mapToObj(headers::name)
                                .anyMatch(header -> Zones.isLocal(header) || Zones.mayNameOne(header)));
    }
}
