package org.morsestreams.web.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The frames that fit a number of bytes. Past it, of every two, four or more frames in a row only the one with the
 * highest score stays, so that what is left shows the spots and not the lulls between them.
 */
final class KeptFrames {
    /** What a frame costs beside its words: its number and its length. */
    private static final int BYTES_AROUND = 16;

    /** @param index its place among all frames that were offered */
    @SuppressWarnings("ArrayRecordComponent")
    record Kept(long index, long number, double score, int[] words) {
        long bytes() {
            return BYTES_AROUND + (long) Integer.BYTES * words.length;
        }
    }

    private final long mostBytes;
    private List<Kept> kept = new ArrayList<>();
    private long bytes;
    private long offered;
    private long stride = 1;

    KeptFrames(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** @param words asked for only if the frame is kept */
    void offer(long number, double score, Supplier<int[]> words) {
        long index = offered++;
        if (makeRoom(index, score)) {
            add(new Kept(index, number, score, words.get()));
        }
        while (bytes > mostBytes && kept.size() > 1) {
            List<Kept> before = kept;
            kept = new ArrayList<>();
            bytes = 0;
            stride *= 2;
            for (Kept frame : before) {
                if (makeRoom(frame.index, frame.score)) {
                    add(frame);
                }
            }
        }
    }

    /** Whether a frame is the best so far of its stretch, whose earlier best then goes. */
    private boolean makeRoom(long index, double score) {
        Kept last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
        if (last == null || last.index / stride != index / stride) {
            return true;
        }
        if (score > last.score) {
            bytes -= kept.remove(kept.size() - 1).bytes();
        }
        return score > last.score;
    }

    private void add(Kept frame) {
        kept.add(frame);
        bytes += frame.bytes();
    }

    List<Kept> kept() {
        return kept;
    }

    long offered() {
        return offered;
    }
}
