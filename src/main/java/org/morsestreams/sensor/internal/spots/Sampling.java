package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;

/** Samples that are the same on every run. */
final class Sampling {
    private Sampling() {}

    /**
     * Up to that many ascending places below {@code size}, one from each equal stretch. The place in a stretch varies,
     * as a fixed step could pick one column of a grid.
     */
    static int[] spread(int size, int most) {
        int[] places = new int[Math.min(size, most)];
        Arrays.setAll(places, i -> {
            int from = (int) ((long) i * size / places.length);
            int to = (int) ((i + 1L) * size / places.length);
            return from + Math.floorMod(BitMixer.mix32(i), to - from);
        });
        return places;
    }
}
