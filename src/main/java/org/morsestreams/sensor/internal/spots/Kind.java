package org.morsestreams.sensor.internal.spots;

/** Which way a spot stands out. A cold spot is a hot spot of the field turned upside down. */
public enum Kind {
    HOT(1),
    COLD(-1);

    final int sign;

    Kind(int sign) {
        this.sign = sign;
    }
}
