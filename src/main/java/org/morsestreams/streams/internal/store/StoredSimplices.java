package org.morsestreams.streams.internal.store;

import java.util.function.LongConsumer;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.complex.SimplexSet;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** The distinct simplices that were sent for one revision. */
public final class StoredSimplices implements HeapCache.Part {
    private final ChunkLog log;
    private final SimplexSet set = new SimplexSet();
    private long facesAtMost;

    StoredSimplices(ChunkLog log) {
        this.log = log;
        Unpacker in = new Unpacker(log.read());
        while (in.remaining() > 0) {
            long[] simplex = unpack(in);
            set.add(simplex);
            countFaces(simplex);
        }
    }

    /** For a reader that needs no set. */
    public static SimplexList unpack(byte[] stored) {
        SimplexList list = new SimplexList();
        Unpacker in = new Unpacker(stored);
        while (in.remaining() > 0) {
            list.add(unpack(in));
        }
        return list;
    }

    private static long[] unpack(Unpacker in) {
        long[] simplex = new long[in.count()];
        for (int i = 0; i < simplex.length; i++) {
            simplex[i] = in.number() + (i == 0 ? 0 : simplex[i - 1]);
        }
        return simplex;
    }

    private void countFaces(long[] simplex) {
        facesAtMost += 1L << Math.min(31, simplex.length);
    }

    /** How many distinct simplices there would be with these. */
    public long sizeWith(long[][] simplices) {
        SimplexSet fresh = new SimplexSet();
        for (long[] simplex : simplices) {
            if (!set.contains(simplex)) {
                fresh.add(simplex);
            }
        }
        return (long) size() + fresh.size();
    }

    /** Adds those that are new, reports the hash of each, and returns whether there was any. */
    public boolean addAll(long[][] simplices, LongConsumer hashes) {
        Packer out = new Packer();
        int before = size();
        set.addAll(simplices, simplex -> {
            countFaces(simplex);
            out.number(simplex.length);
            for (int i = 0; i < simplex.length; i++) {
                out.number(simplex[i] - (i == 0 ? 0 : simplex[i - 1]));
            }
            hashes.accept(RepeatFingerprint.hash(simplex));
        });
        if (size() > before) {
            log.append(out.toBytes(), size() - before);
        }
        return size() > before;
    }

    public int size() {
        return set.size();
    }

    public SimplexList list() {
        return set.asList();
    }

    public long facesAtMost() {
        return facesAtMost;
    }

    @Override
    public long bytes() {
        return 1024 + set.bytes();
    }
}
