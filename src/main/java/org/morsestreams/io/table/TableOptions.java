package org.morsestreams.io.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.table.internal.Hints;

/**
 * What the files cannot tell themselves. Null leaves the choice to the reader, whose messages name these flags.
 *
 * @param sensorColumn {@code --sensor-column}: the header of the sensors' names
 * @param timeColumn {@code --time-column}: the header of the times
 * @param valueColumn {@code --value-column}: the header of the values
 * @param missing {@code --missing}: numbers or words that stand for no reading
 * @param zone {@code --zone}: the zone of times that name none
 * @param timeFormat {@code --time-format}: how to read times that could be read in several ways
 * @param decimal {@code --decimal}: whether 1,234 is a little over one or over a thousand
 */
public record TableOptions(
        @Nullable String sensorColumn,
        @Nullable String timeColumn,
        @Nullable String valueColumn,
        List<String> missing,
        ZoneId zone,
        @Nullable TimeFormat timeFormat,
        @Nullable Decimal decimal) {

    /** No flags: everything is found from the files, and times without a zone are UTC. */
    public static final TableOptions DEFAULTS =
            new TableOptions(null, null, null, List.of(), ZoneOffset.UTC, null, null);

    /** The order of a date's parts, or the unit of a time that is one number. */
    public enum TimeFormat {
        DMY,
        MDY,
        YMD,
        /** Since 1970. */
        SECONDS,
        /** Since 1970. */
        MILLIS,
        /** Days since 30 December 1899. */
        SPREADSHEET
    }

    /** The decimal mark. The other one then separates thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Copies the list. */
    public TableOptions {
        missing = List.copyOf(missing);
    }

    /** The default zone is no word from the user, so it settles no abbreviation. */
    Hints hints(List<String> where) {
        return new Hints(
                sensorColumn,
                timeColumn,
                valueColumn,
                missing,
                zone.equals(ZoneOffset.UTC) ? null : zone,
                timeFormat == null ? null : org.morsestreams.io.table.internal.TimeFormat.valueOf(timeFormat.name()),
                decimal == null ? Hints.EITHER_MARK : decimal == Decimal.POINT ? "." : ",",
                where,
                false);
    }
}
