package org.morsestreams.streams.internal.store;

import java.util.Arrays;
import java.util.Objects;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * The smallest hashes of all that was accepted. It stays after the data is dropped, and tells a repeat from new data:
 * exactly while there were few items, and for a large set whenever a fair share of it differs. It never calls a repeat
 * new. The hashes are stored, so their functions must not change.
 */
public final class RepeatFingerprint {
    private static final int CAPACITY = 48;

    private int[] smallest = new int[0];

    public static long hash(long[] simplex) {
        long hash = mix(1, simplex.length);
        for (long vertex : simplex) {
            hash = mix(hash, vertex);
        }
        return hash;
    }

    public static long hash(Sites sites, int site) {
        long hash = mix(mix(mix(0, -2), sites.id(site)), Objects.hashCode(sites.name(site)));
        for (double coordinate : sites.position(site)) {
            hash = mix(hash, Double.doubleToLongBits(coordinate));
        }
        return hash;
    }

    public static long hash(long frame, long vertex, double value) {
        return mix(mix(mix(3, frame), vertex), Double.doubleToLongBits(value + 0.0));
    }

    private static long mix(long hash, long more) {
        long mixed = (hash + more) * 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ mixed >>> 32) * 0xd6e8feb86659fd93L;
        return mixed ^ mixed >>> 32;
    }

    /** Returns whether the sample changed. */
    public boolean add(long hash) {
        if (!isNew(hash)) {
            return false;
        }
        int place = ~Arrays.binarySearch(smallest, (int) hash);
        smallest = Arrays.copyOf(smallest, Math.min(CAPACITY, smallest.length + 1));
        System.arraycopy(smallest, place, smallest, place + 1, smallest.length - place - 1);
        smallest[place] = (int) hash;
        return true;
    }

    /** Whether an item was surely never added. */
    public boolean isNew(long hash) {
        boolean sampled = smallest.length < CAPACITY || (int) hash < smallest[CAPACITY - 1];
        return sampled && Arrays.binarySearch(smallest, (int) hash) < 0;
    }

    public void pack(Packer out) {
        out.number(smallest.length);
        Arrays.stream(smallest).forEach(out::number);
    }

    public void unpack(Unpacker in) {
        smallest = new int[in.count()];
        Arrays.setAll(smallest, i -> in.count());
    }
}
