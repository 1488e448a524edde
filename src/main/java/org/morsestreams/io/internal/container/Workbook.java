package org.morsestreams.io.internal.container;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Rows.Row;

/** The sheets of an Excel workbook as rows of text, with dates and times of day in ISO form. */
final class Workbook {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]|general");
    private static final Pattern DATE_CODE = Pattern.compile("[ymdhs]");
    private static final DateTimeFormatter DATE_AND_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS");
    private static final long DAY_MILLIS = 86_400_000;
    private static final int YEAR_10000 = 2_958_466;

    /** What a cell's format makes of its number. */
    private enum Shown {
        NUMBER,
        SECONDS,
        MILLIS
    }

    private final Path path;
    private final LocalDateTime dayZero;
    private final Map<Integer, Shown> formats = new HashMap<>();

    private Workbook(Path path, boolean from1904) {
        this.path = path;
        dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    static void forEachSheet(Path path, Path onDisk, boolean styled, Consumer<Part> action) throws IOException {
        try (ReadableWorkbook book =
                attempt(path, () -> new ReadableWorkbook(onDisk.toFile(), new ReadingOptions(styled, false)))) {
            for (Sheet sheet : book.getSheets().toList()) {
                Workbook cells =
                        new Workbook(Containers.inside(path, String.valueOf(sheet.getName())), book.isDate1904());
                try (var stream = attempt(cells.path, sheet::openStream)) {
                    var rows = stream.iterator();
                    action.accept(new Part.Sheet(cells.path, () -> cells.next(rows)));
                }
            }
        }
    }

    /** The library reports a broken workbook with exceptions of many kinds. */
    private static <T> T attempt(Path path, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new InputException(path, new IOException("the workbook is broken (" + e.getMessage() + ")", e));
        }
    }

    private @Nullable Row next(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        while (attempt(path, rows::hasNext)) {
            var source = attempt(path, rows::next);
            List<String> cells = new ArrayList<>();
            source.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
            Row row = new Row(source.getRowNum(), cells, !attempt(path, rows::hasNext));
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (!(value instanceof BigDecimal number)) {
            String text = String.valueOf(value == null ? "" : value);
            return Normalizer.normalize(text, Normalizer.Form.NFC)
                    .replace('\u00A0', ' ')
                    .replace('\u202F', ' ')
                    .strip();
        }
        if (Math.abs((long) number.scale()) > 30) {
            return number.toString();
        }
        Integer id = cell.getDataFormatId();
        Shown shown = id == null
                ? Shown.NUMBER
                : formats.computeIfAbsent(id, unused -> shown(id, cell.getDataFormatString()));
        double days = number.doubleValue();
        if (shown == Shown.NUMBER || days < 0 || days >= YEAR_10000) {
            return number.stripTrailingZeros().toPlainString();
        }
        // A fraction of a day is rarely exact, and 00:59:59.997 would fall in the wrong window.
        long millis = Math.round(days * DAY_MILLIS);
        long whole = Math.round(millis / 1000.0) * 1000;
        millis = shown == Shown.SECONDS && Math.abs(millis - whole) < 50 ? whole : millis;
        String text =
                DATE_AND_TIME.format(dayZero.plus(Duration.ofMillis(millis))).replace(".000", "");
        return millis == DAY_MILLIS ? "24:00:00" : millis < DAY_MILLIS ? text.substring(11) : text;
    }

    /** The ranges are the formats of dates and times that a workbook need not spell out. */
    private static Shown shown(int id, @Nullable String format) {
        String codes = format == null
                ? ""
                : LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (id == 47 || codes.contains("s.0")) {
            return Shown.MILLIS;
        }
        boolean builtIn =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 || id == 46 || (id >= 50 && id <= 58);
        return builtIn || DATE_CODE.matcher(codes).find() ? Shown.SECONDS : Shown.NUMBER;
    }
}
