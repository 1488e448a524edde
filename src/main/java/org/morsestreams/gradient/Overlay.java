package org.morsestreams.gradient;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntConsumer;

/**
 * The entries in which an array differs from its original, in a tree of small pages. A fork shares every page that it
 * does not write to, so it costs little however long the array is. One that has been forked is not written to again.
 */
@SuppressWarnings("ReferenceEquality")
final class Overlay {
    /** Where the original holds. */
    static final long UNSET = Long.MIN_VALUE;

    private static final int PAGE_BITS = 3;
    private static final int GROUP_BITS = 10;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int GROUP = 1 << GROUP_BITS;
    private static final int PAGES_PER_GROUP = GROUP / PAGE;

    /** Entries are XOR {@link #UNSET}, so that a fresh page is unset. */
    private static final long[] EMPTY_PAGE = new long[PAGE];

    private static final long[][] EMPTY_GROUP =
            Collections.nCopies(PAGES_PER_GROUP, EMPTY_PAGE).toArray(long[][]::new);

    private final long[][][] inherited;
    private final long[][][] groups;
    private int pages;

    private Overlay(long[][][] inherited, int pages) {
        this.inherited = inherited;
        this.groups = inherited.clone();
        this.pages = pages;
    }

    static Overlay over(int length) {
        long[][][] groups = new long[length / GROUP + 1][][];
        Arrays.fill(groups, EMPTY_GROUP);
        return new Overlay(groups, 0);
    }

    Overlay fork() {
        return new Overlay(groups, pages);
    }

    long get(int index) {
        return groups[index >>> GROUP_BITS][(index >>> PAGE_BITS) & (PAGES_PER_GROUP - 1)][index & (PAGE - 1)] ^ UNSET;
    }

    void set(int index, long value) {
        long[][] shared = inherited[index / GROUP];
        if (groups[index / GROUP] == shared) {
            groups[index / GROUP] = shared.clone();
        }
        long[][] group = groups[index / GROUP];
        int page = index % GROUP / PAGE;
        if (group[page] == shared[page]) {
            pages += shared[page] == EMPTY_PAGE ? 1 : 0;
            group[page] = shared[page].clone();
        }
        group[page][index % PAGE] = value ^ UNSET;
    }

    /** Visits, ascending, the indices at which another overlay of the same length has another entry. */
    void forEachDifference(Overlay other, IntConsumer action) {
        for (int group = 0; group < groups.length; group++) {
            for (int page = 0; groups[group] != other.groups[group] && page < PAGES_PER_GROUP; page++) {
                long[] ours = groups[group][page];
                long[] theirs = other.groups[group][page];
                for (int entry = 0; ours != theirs && entry < PAGE; entry++) {
                    if (ours[entry] != theirs[entry]) {
                        action.accept(group * GROUP + page * PAGE + entry);
                    }
                }
            }
        }
    }

    long bytes() {
        return 8L * groups.length + 80L * pages + 528L * Math.min(pages, groups.length);
    }
}
