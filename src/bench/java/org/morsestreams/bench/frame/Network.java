package org.morsestreams.bench.frame;

import java.util.SplittableRandom;

/** Sensors at random in a square, in no spatial order, under drifting waves with noise. */
public final class Network {
    /** Four standard deviations of the noise, some of which therefore shows as features. */
    public static final double THRESHOLD = 0.2;

    private static final double NOISE = 0.05;
    private static final double SIDE = 1000;

    private final double[] coordinates;
    private final double silentShare;

    public Network(int sensors, double silentShare) {
        this.coordinates =
                new SplittableRandom(1).doubles(2L * sensors, 0, SIDE).toArray();
        this.silentShare = silentShare;
    }

    public int size() {
        return coordinates.length / 2;
    }

    public String name(int sensor) {
        return "s" + (10_000_000 + sensor);
    }

    public double[] position(int sensor) {
        return new double[] {coordinates[2 * sensor], coordinates[2 * sensor + 1]};
    }

    /** Each sensor's value, or NaN for those that are silent in this frame. */
    public double[] values(long frame) {
        SplittableRandom random = new SplittableRandom(1000 + frame);
        double[] values = new double[size()];
        for (int sensor = 0; sensor < values.length; sensor++) {
            double x = coordinates[2 * sensor] / SIDE;
            double y = coordinates[2 * sensor + 1] / SIDE;
            double wave = Math.sin(13 * x + 0.05 * frame) * Math.cos(11 * y - 0.3) + 0.5 * Math.sin(5 * x + 7 * y);
            values[sensor] = random.nextDouble() < silentShare ? Double.NaN : wave + NOISE * random.nextGaussian();
        }
        return values;
    }
}
