package org.morsestreams.persistence;

import java.util.Arrays;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.gradient.WorkBudget;

/** Sparse columns over Z/2 in one array. A column goes by its offset, where its size stands before its rows. */
final class ColumnPool {
    static final int EMPTY = 0;

    private final WorkBudget budget;
    private int[] entries = new int[256];
    private int used = 1;

    ColumnPool(WorkBudget budget) {
        this.budget = budget;
    }

    int size(int column) {
        return entries[column];
    }

    /** Rows descend, so row 0 is the pivot. */
    int row(int column, int index) {
        return entries[column + 1 + index];
    }

    int single(int row) {
        reserve(2);
        entries[used] = 1;
        entries[used + 1] = row;
        used += 2;
        return used - 2;
    }

    int sum(int left, int right) {
        if (left == right) {
            return EMPTY;
        }
        if (left == EMPTY || right == EMPTY) {
            return left | right;
        }
        budget.spend((long) size(left) + size(right));
        reserve(1L + size(left) + size(right));
        int i = left + 1;
        int j = right + 1;
        int leftEnd = i + size(left);
        int rightEnd = j + size(right);
        int end = used + 1;
        while (i < leftEnd || j < rightEnd) {
            int a = i < leftEnd ? entries[i] : -1;
            int b = j < rightEnd ? entries[j] : -1;
            entries[end] = Math.max(a, b);
            end += a != b ? 1 : 0;
            i += a >= b ? 1 : 0;
            j += b >= a ? 1 : 0;
        }
        return finish(end);
    }

    /** Moves the rows of a working column here, leaving it empty. */
    int take(PivotColumn working) {
        int end = used + 1;
        for (int row = working.pivot(); row >= 0; row = working.pivot()) {
            reserve(end - used + 1L);
            entries[end++] = row;
            working.flip(row);
        }
        return finish(end);
    }

    private int finish(int end) {
        if (end == used + 1) {
            return EMPTY;
        }
        int column = used;
        entries[column] = end - used - 1;
        used = end;
        return column;
    }

    private void reserve(long count) {
        if (used + count > entries.length) {
            long length = Math.max(used + count, entries.length * 3L / 2);
            budget.requireRoom(4 * (length + entries.length));
            if (length > Integer.MAX_VALUE - 16) {
                throw new LimitExceededException("the boundary matrix has more entries than an array can hold");
            }
            entries = Arrays.copyOf(entries, (int) length);
        }
    }
}
