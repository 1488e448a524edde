package org.morsestreams.io.table.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Values;

/** A column beside the values that may show them to be of several kinds, or doubtful. */
public record LabelColumn(int column, String header, Role role) {
    private static final int MOST_UNNAMED = 30;

    /** What the header says of the column, from the surest sign of several series to the least sure. */
    public enum Role {
        QUANTITY,
        UNIT,
        INSTRUMENT,
        OTHER,
        FILE,
        QUALITY
    }

    /** Null if the column is one of measurements or of times, or has flags for another column. */
    static @Nullable LabelColumn of(Columns columns, int column, String valueHeader) {
        Headers headers = columns.headers();
        String header = headers.name(column);
        boolean fractions =
                columns.cells(column).stream().anyMatch(cell -> Values.isValue(cell) && !cell.matches("-?\\d+"));
        Role role;
        if (!fractions
                && marks(headers.plain(column), Heading.plain(valueHeader))
                && columns.cells(column).stream().noneMatch(cell -> cell.matches("\\d{3,}"))) {
            role = Role.QUALITY;
        } else if (headers.means(column, Heading.QUALITY) && !fractions) {
            role = isAbout(headers, column, valueHeader) ? Role.QUALITY : null;
        } else if ((headers.means(column, Heading.QUANTITY)
                        && !fractions
                        && !(headers.plain(column).equals("measurement") && columns.mostly(column, Decimals::isNumber)))
                || header.equals("_field")) {
            role = Role.QUANTITY;
        } else if (headers.means(column, Heading.UNIT)) {
            role = columns.mostly(column, Decimals::isNumber) ? Role.INSTRUMENT : Role.UNIT;
        } else if (headers.means(column, Heading.INSTRUMENT)) {
            // A depth or a level may also be a measurement, which takes ever new values.
            role = !headers.plain(column).matches("depth|height|level") ? Role.INSTRUMENT : Role.OTHER;
        } else if (!fractions
                && !header.isEmpty()
                && !columns.mostly(column, Times::isEvident)
                && columns.cells(column).stream().distinct().count() <= MOST_UNNAMED) {
            role = Role.OTHER;
        } else {
            role = null;
        }
        return role == null ? null : new LabelColumn(column, header, role);
    }

    /** QT, T_q and T_ATTRIBUTES are the flags of T. */
    private static boolean marks(String header, String value) {
        return !value.isEmpty()
                && List.of("q" + value, value + "q", value + "attributes").contains(header);
    }

    /** Flags are for the values unless their header has another column's name in it. */
    private static boolean isAbout(Headers headers, int flags, String valueHeader) {
        String own = headers.plain(flags).replaceAll("quality|qualifiers?|flags?|status|code|control|qc|qa|cd$", "");
        String value = Heading.plain(valueHeader);
        return valueHeader.isEmpty()
                || own.isEmpty()
                || value.startsWith(own)
                || headers.searched()
                        .noneMatch(other -> other != flags
                                && headers.plain(other).startsWith(own)
                                && !headers.means(other, Heading.QUALITY));
    }
}
