package org.morsestreams.io.mesh;

import java.io.IOException;
import java.util.Locale;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.internal.text.PlainNumbers;

/** Reads a file word by word and line by line, or byte by byte where it turns binary. '#' starts a comment. */
final class Tokens {
    static final int END = -1;
    private static final int LONGEST_WORD = 4096;

    private final InputFile file;
    private final char[] buffer = new char[1 << 16];
    private final char[] word = new char[LONGEST_WORD];
    private int at;
    private int end;
    private long line = 1;
    private boolean binary;

    Tokens(InputFile file) {
        this.file = file;
    }

    /** The current line; 0 once binary data has been read, after which lines mean nothing. */
    long line() {
        return binary ? 0 : line;
    }

    InputException error(String reason) {
        return new InputException(file.path(), line(), reason);
    }

    InputException unexpected(String expected, String found) {
        return error("expected " + expected + " but found " + Messages.quote(found));
    }

    int peek() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, file.reader().read(buffer));
        }
        return at == end ? END : buffer[at];
    }

    /** Passes the character that {@link #peek} gave. */
    void skip() {
        at++;
    }

    int nextByte() throws IOException {
        binary = true;
        if (peek() == END) {
            throw error("the binary data ends before all that the header promises");
        }
        return buffer[at++];
    }

    private static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == END;
    }

    /** Whether this line has another word. */
    boolean onLine() throws IOException {
        int c = peek();
        while (c == ' ' || c == '\t' || c == '\f' || c == 0x1A) {
            at++;
            c = peek();
        }
        return !endsLine(c) && c != '#';
    }

    /** Moves to the start of the next line. */
    void endLine() throws IOException {
        while (!endsLine(peek())) {
            at++;
        }
        int first = peek();
        if (first != END) {
            at++;
            if (first == '\r' && peek() == '\n') {
                at++;
            }
            // A fault at the end of the file belongs to its last line.
            line += peek() == END ? 0 : 1;
        }
    }

    /** Moves to the next word on any line, if there is one. */
    boolean advance() throws IOException {
        while (!onLine()) {
            if (peek() == END) {
                return false;
            }
            endLine();
        }
        return true;
    }

    /** Moves to the next of a promised number of items. */
    void advanceTo(String items, long found, long promised) throws IOException {
        if (!advance()) {
            throw error(String.format(
                    Locale.ROOT, "the file ends after %,d of the %,d %s that it promises", found, promised, items));
        }
    }

    /** The next word of this line. */
    String word(String expected) throws IOException {
        return word(expected, "");
    }

    /** The next word of this line, which also ends before any of the given marks. */
    String word(String expected, String marks) throws IOException {
        if (!onLine()) {
            throw error("expected " + expected + " but the " + (peek() == END ? "file" : "line") + " ends");
        }
        int length = 0;
        int c = peek();
        do {
            if (length == LONGEST_WORD) {
                throw unexpected(expected, new String(word));
            }
            word[length++] = (char) c;
            at++;
            c = peek();
        } while (c > ' ' && c != '#' && marks.indexOf(c) < 0);
        return file.decode(new String(word, 0, length));
    }

    String keyword(String expected) throws IOException {
        return word(expected).toLowerCase(Locale.ROOT);
    }

    /** The next word's value if it is a plain number that lies whole in the buffer; else NaN, and nothing is read. */
    private double plainNumber() throws IOException {
        if (!onLine()) {
            return Double.NaN;
        }
        int stop = at;
        while (stop < end && buffer[stop] > ' ') {
            stop++;
        }
        double number = stop < end && stop - at < LONGEST_WORD ? PlainNumbers.parse(buffer, at, stop) : Double.NaN;
        at = Double.isNaN(number) ? at : stop;
        return number;
    }

    /** The same for a word of up to nine digits and nothing else; otherwise -1. */
    private int plainCount() throws IOException {
        if (!onLine()) {
            return -1;
        }
        int last = Math.min(end - 1, at + 9);
        int stop = at;
        int count = 0;
        for (; stop < last && buffer[stop] >= '0' && buffer[stop] <= '9'; stop++) {
            count = 10 * count + buffer[stop] - '0';
        }
        if (stop == at || buffer[stop] > ' ') {
            return -1;
        }
        at = stop;
        return count;
    }

    /** What is left of this line. */
    String restOfLine() throws IOException {
        StringBuilder text = new StringBuilder();
        while (!endsLine(peek()) && text.length() < LONGEST_WORD) {
            text.append(buffer[at++]);
        }
        return file.decode(text.toString()).strip();
    }

    long integer(String expected) throws IOException {
        int plain = plainCount();
        return plain < 0 ? integer(expected, word(expected)) : plain;
    }

    long integer(String expected, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            // Numerical tools write whole numbers as 3.0 or 3.000e+00.
            double number = Numbers.parse(text);
            if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
                return (long) number;
            }
            throw unexpected(expected, text);
        }
    }

    int count(String expected) throws IOException {
        int plain = plainCount();
        return plain < 0 ? count(expected, word(expected)) : plain;
    }

    int count(String expected, String text) {
        long count = integer(expected, text);
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw unexpected(expected + " from 0 to " + Integer.MAX_VALUE, text);
        }
        return (int) count;
    }

    /** A number, which may be NaN or infinite. */
    double number(String expected) throws IOException {
        double plain = plainNumber();
        if (!Double.isNaN(plain)) {
            return plain;
        }
        String text = word(expected);
        double number = Numbers.parseEitherMark(text);
        if (Double.isNaN(number) && Numbers.isInfinity(text)) {
            return Double.POSITIVE_INFINITY;
        }
        if (Double.isNaN(number) && !text.matches("(?i)[-+]?nan")) {
            throw unexpected(expected, text);
        }
        return number;
    }

    double coordinate() throws IOException {
        double coordinate = number("a coordinate");
        if (!Double.isFinite(coordinate)) {
            throw error("a coordinate is not a finite number");
        }
        return coordinate;
    }
}
