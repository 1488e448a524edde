package org.morsestreams.io.table.internal;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;

/**
 * The flags that say what files cannot tell themselves. Null leaves the choice to the reader.
 *
 * @param decimalMarks the marks that numbers may use: ".", "," or both
 * @param where conditions on rows, each as COLUMN=TEXT or COLUMN!=TEXT
 * @param spatial whether positions are x, y and z
 */
public record Hints(
        @Nullable String sensorColumn,
        @Nullable String timeColumn,
        @Nullable String valueColumn,
        List<String> missing,
        @Nullable ZoneId zone,
        @Nullable TimeFormat timeFormat,
        String decimalMarks,
        List<String> where,
        boolean spatial) {

    public static final String EITHER_MARK = ".,";
    public static final Hints NONE = new Hints(null, null, null, List.of(), null, null, EITHER_MARK, List.of(), false);

    /** Whether times are said to be plain numbers. */
    public boolean countsTime() {
        return timeFormat == TimeFormat.SECONDS
                || timeFormat == TimeFormat.MILLIS
                || timeFormat == TimeFormat.SPREADSHEET;
    }

    /** Starts on a file's numbers. A workbook stores its own with a point, whatever it shows. */
    public Decimals decimals(Path file, boolean workbook, DoubleArrayList numbers) {
        String marks = workbook && decimalMarks.equals(",") ? EITHER_MARK : decimalMarks;
        return new Decimals(file, marks, "say --decimal comma or --decimal point", numbers);
    }
}
