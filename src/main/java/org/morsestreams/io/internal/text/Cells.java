package org.morsestreams.io.internal.text;

import com.carrotsearch.hppc.IntArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The cells of a row. They share their characters with other rows, and become strings only when asked for. */
public final class Cells extends AbstractList<String> implements RandomAccess {
    private final char[] chars;
    private final int[] bounds;
    private final int first;
    private final int size;
    private final int @Nullable [] places;

    private Cells(char[] chars, int[] bounds, int first, int size, int @Nullable [] places) {
        this.chars = chars;
        this.bounds = bounds;
        this.first = first;
        this.size = size;
        this.places = places;
    }

    /** The list itself if it is of this kind, or else a copy. */
    public static Cells of(List<String> texts) {
        if (texts instanceof Cells cells) {
            return cells;
        }
        int[] bounds = new int[texts.size() + 1];
        for (int i = 0; i < texts.size(); i++) {
            bounds[i + 1] = bounds[i] + texts.get(i).length();
        }
        return new Cells(String.join("", texts).toCharArray(), bounds, 0, texts.size(), null);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int column) {
        return new String(chars, start(Objects.checkIndex(column, size)), length(column));
    }

    /** The characters in which {@link #start} counts. They must not be changed. */
    public char[] chars() {
        return chars;
    }

    /** Where a cell starts. Here and below, a cell beyond the end of the row is empty. */
    public int start(int column) {
        return bounds[first + Math.min(column, size)];
    }

    public int length(int column) {
        return column < size ? bounds[first + column + 1] - bounds[first + column] : 0;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = size;
        while (width > 0 && length(width - 1) == 0) {
            width--;
        }
        return width;
    }

    /** How far along its line a cell starts, where spaces separate cells; otherwise -1. */
    public int place(int column) {
        return places == null ? -1 : places[column];
    }

    public boolean holds(int column, String text) {
        int start = start(column);
        if (length(column) != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (chars[start + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether another row has the same text in all of those columns. */
    public boolean agrees(Cells other, int[] columns) {
        for (int column : columns) {
            int start = start(column);
            int from = other.start(column);
            if (!Arrays.equals(chars, start, start + length(column), other.chars, from, from + other.length(column))) {
                return false;
            }
        }
        return true;
    }

    /** Fills row after row into blocks of memory that many rows share. */
    public static final class Builder {
        private static final int BLOCK = 1 << 13;

        private final IntArrayList places = new IntArrayList();
        private char[] chars = new char[BLOCK];
        private int[] bounds = new int[BLOCK / 4];
        private int first;
        private int size;

        /** The characters in the row so far. */
        public int length() {
            return bounds[first + size] - bounds[first];
        }

        /** Adds a cell to the row. */
        public void add(char[] text, int from, int length) {
            if (bounds[first + size] + length > chars.length || first + size + 2 > bounds.length) {
                moveToNewBlock(length);
            }
            int end = bounds[first + size];
            System.arraycopy(text, from, chars, end, length);
            bounds[first + ++size] = end + length;
        }

        /** Says how far along the line the cell that was just added starts. */
        public void place(int place) {
            places.add(place);
        }

        private void moveToNewBlock(int more) {
            int start = bounds[first];
            char[] newChars = new char[Math.max(BLOCK, 2 * (length() + more))];
            System.arraycopy(chars, start, newChars, 0, length());
            int[] newBounds = new int[Math.max(BLOCK / 4, 2 * (size + 2))];
            for (int i = 0; i <= size; i++) {
                newBounds[i] = bounds[first + i] - start;
            }
            chars = newChars;
            bounds = newBounds;
            first = 0;
        }

        /** Ends the row, and starts the next. */
        public Cells build() {
            Cells cells = new Cells(chars, bounds, first, size, places.isEmpty() ? null : places.toArray());
            places.elementsCount = 0;
            first += size;
            size = 0;
            return cells;
        }
    }
}
