package org.morsestreams.io.internal.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.function.UnaryOperator;

/** Takes FastCSV's fields, decoded and trimmed, into {@link Cells}. */
public final class CellCollector extends CsvCallbackHandler<Cells> {
    private static final int MOST_COLUMNS = 1_000_000;
    private static final int MOST_CHARACTERS = 1 << 26;

    private final Cells.Builder row = new Cells.Builder();
    private final boolean spaced;
    private final UnaryOperator<String> decoder;
    private long line;
    private int fields;
    private int place;
    private boolean endsOnLaterLine;

    /**
     * Makes a collector for one file.
     *
     * @param spaced whether spaces separate cells, so that an empty field is only a further space
     * @param decoder is given the fields that are not ASCII
     */
    public CellCollector(boolean spaced, UnaryOperator<String> decoder) {
        this.spaced = spaced;
        this.decoder = decoder;
    }

    /** The line where the latest row starts. */
    public long line() {
        return line;
    }

    /** Whether the latest row's last cell has a line break in it. */
    public boolean endsOnLaterLine() {
        return endsOnLaterLine;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return fields;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        fields = 0;
        place = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        if (++fields > MOST_COLUMNS || row.length() + length > MOST_CHARACTERS) {
            throw new CsvParseException("it has over a million cells or 64 million characters");
        }
        int bits = 0;
        endsOnLaterLine = false;
        for (int i = offset; i < offset + length; i++) {
            bits |= buffer[i];
            endsOnLaterLine |= quoted && (buffer[i] == '\n' || buffer[i] == '\r');
        }
        if (bits < 0x80) {
            addTrimmed(buffer, offset, offset + length);
        } else {
            char[] decoded = decoder.apply(new String(buffer, offset, length)).toCharArray();
            addTrimmed(decoded, 0, decoded.length);
        }
        place += quoted ? 3 : 1;
    }

    /** DOS programs end a file with Ctrl-Z, which goes with the spaces. */
    private void addTrimmed(char[] text, int start, int end) {
        int from = start;
        int to = end;
        while (from < to && text[from] <= ' ') {
            from++;
        }
        while (from < to && text[to - 1] <= ' ') {
            to--;
        }
        if (!spaced) {
            row.add(text, from, to - from);
        } else if (from < to) {
            row.add(text, from, to - from);
            row.place(place);
        }
        place += end - start;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        addField(buffer, offset, length, false);
    }

    @Override
    protected void setEmpty() {
        endsOnLaterLine = false;
    }

    @Override
    protected Cells buildRecord() {
        return row.build();
    }
}
