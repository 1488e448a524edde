package org.morsestreams.io.output;

import java.util.Locale;

/** Bands of colour from blue through cream to orange-red, which readers with red-green blindness can tell apart. */
final class Palette {
    static final int BANDS = 16;

    private static final int[] STOPS = {0x3c6db5, 0x6fa6d2, 0xb4d8e8, 0xf6f3dc, 0xfbd590, 0xf39a55, 0xd4502f};

    private Palette() {}

    /** The band for a share of the range of values. */
    static int band(double share) {
        return Math.max(0, Math.min(BANDS - 1, (int) (share * BANDS)));
    }

    /** A band's colour under a light from 0 to 1. */
    static int rgb(int band, double light) {
        double place = band * (STOPS.length - 1.0) / (BANDS - 1);
        int stop = Math.min(STOPS.length - 2, (int) place);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (STOPS[stop] >> shift) & 0xff;
            int to = (STOPS[stop + 1] >> shift) & 0xff;
            rgb |= (int) Math.round(light * (from + (to - from) * (place - stop))) << shift;
        }
        return rgb;
    }

    static String colour(int band) {
        return String.format(Locale.ROOT, "#%06x", rgb(band, 1));
    }
}
