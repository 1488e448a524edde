package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.CharArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.table.internal.layout.LabelColumn.Role;

/** The text that each reading has in one column beside its value, in two bytes a reading, or none if all agree. */
final class Labels {
    private static final int MOST_UNNAMED = 30;

    private final String header;
    private final Role role;
    private final Path file;
    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> codeOfText = new HashMap<>();
    private final CharArrayList codes = new CharArrayList(0);
    private int labelled;
    private int latest;
    private boolean tooMany;

    Labels(String header, Role role, Path file) {
        this.header = header;
        this.role = role;
        this.file = file;
    }

    String header() {
        return header;
    }

    Role role() {
        return role;
    }

    /** The first file that has the column. */
    Path file() {
        return file;
    }

    /** The distinct texts; none if they are too many to be labels. */
    List<String> texts() {
        return tooMany ? List.of() : texts;
    }

    /** Labels the readings from one number up to another. */
    void add(Cells cells, int column, int from, int to) {
        if (!tooMany) {
            add(
                    latest < texts.size() && cells.holds(column, texts.get(latest))
                            ? texts.get(latest)
                            : column < cells.size() ? cells.get(column) : "",
                    from,
                    to);
        }
    }

    void add(String text, int from, int to) {
        if (tooMany) {
            return;
        }
        if (from > labelled) {
            add("", labelled, from);
        }
        labelled = to;
        if (latest >= texts.size() || !texts.get(latest).equals(text)) {
            latest = codeOfText.computeIfAbsent(text, unused -> texts.size());
            if (latest == texts.size()) {
                texts.add(text);
            }
        }
        if (texts.size() > (role == Role.OTHER ? MOST_UNNAMED : Character.MAX_VALUE)) {
            tooMany = true;
            codes.release();
        } else if (latest > 0) {
            codes.resize(to);
            Arrays.fill(codes.buffer, from, to, (char) latest);
        }
    }

    /** Gives no label to the readings that came after the last table with this column. */
    void finish(int readings) {
        if (labelled > 0 && labelled < readings) {
            add("", labelled, readings);
        }
    }

    /** Whether two readings both have a label, and not the same. */
    boolean differ(int one, int other) {
        return code(one) != code(other)
                && !texts.get(code(one)).isEmpty()
                && !texts.get(code(other)).isEmpty();
    }

    /** A reading's text, by its place among {@link #texts}. */
    int code(int reading) {
        return reading < codes.size() ? codes.get(reading) : 0;
    }
}
