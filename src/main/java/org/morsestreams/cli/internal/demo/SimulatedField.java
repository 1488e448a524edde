package org.morsestreams.cli.internal.demo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.morsestreams.cli.internal.report.Words;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Sites;

/**
 * Thermometers on the floor of a hall, 100 m by 75 m, across which three hot spots and a cold one drift. Readings are
 * noisy and rounded, and sensors drop out for a while. The spots circle, so the steps can go on for ever.
 */
public final class SimulatedField {
    /** Above the noise and the shallow hollows between the spots, and below the spots themselves. */
    static final double THRESHOLD = 4.5;

    static final double SPACING = 5;
    private static final double NOISE = 0.25;
    static final double RESOLUTION = 0.5;

    private static final int COLUMNS = 20;
    private static final int ROWS = 15;
    /** Without it, slivers along the walls would make neighbours of sensors at opposite ends. */
    private static final double MAX_EDGE = 3 * SPACING;

    private static final double AMBIENT = 18;
    private static final double SPOT_RADIUS = 9;
    private static final double CHANCE_TO_FAIL = 0.015;
    private static final double CHANCE_TO_RECOVER = 0.25;

    /**
     * A spot that circles around a centre.
     *
     * @param degrees what it adds to the temperature; below 0 for a cold spot
     * @param period the steps that a round takes; below 0 for clockwise
     */
    public record Spot(String name, double degrees, double centreX, double centreY, double orbit, double period) {
        FeatureKind kind() {
            return degrees > 0 ? FeatureKind.PEAK : FeatureKind.PIT;
        }

        double distance(long step, double x, double y) {
            double angle = 2 * Math.PI * step / period;
            return Math.hypot(centreX + orbit * Math.cos(angle) - x, centreY + orbit * Math.sin(angle) - y);
        }
    }

    public static final List<Spot> SPOTS = List.of(
            new Spot("hot spot A", 16, 20, 19, 11, 90),
            new Spot("hot spot B", 15, 83, 16, 9, -70),
            new Spot("hot spot C", 15, 64, 61, 8, 110),
            new Spot("cold spot", -12, 20, 58, 9, -80));

    private final Random random;
    private final Sites sites = new Sites();
    private final boolean[] silent = new boolean[COLUMNS * ROWS];
    private long step;

    public SimulatedField(long seed) {
        random = new Random(seed);
        for (int site = 0; site < silent.length; site++) {
            int row = site / COLUMNS;
            sites.add(site, "sensor-" + String.valueOf(1000 + site).substring(1), near(site % COLUMNS), near(row));
        }
    }

    private double near(int gridLine) {
        return Math.round(10 * SPACING * (gridLine + 0.15 + 0.7 * random.nextDouble())) / 10.0;
    }

    public Sites sites() {
        return sites;
    }

    /** The seal for this field with one step in each window. */
    public ComplexSeal seal(String complexId, long windowMs) {
        SensorOptions sensors = new SensorOptions(windowMs, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, MAX_EDGE);
        return new ComplexSeal(
                complexId, 0L, 0L, (long) sites.size(), null, THRESHOLD, Algorithm.RIGHT_CHILD, true, true, sensors);
    }

    /** The readings of the next step, the first being step 0, all dated at one time. */
    public List<Reading> next(Instant time) {
        List<Reading> readings = new ArrayList<>();
        for (int site = 0; site < silent.length; site++) {
            silent[site] = random.nextDouble() < (silent[site] ? 1 - CHANCE_TO_RECOVER : CHANCE_TO_FAIL);
            if (!silent[site]) {
                double measured = temperature(sites.position(site)) + NOISE * random.nextGaussian();
                readings.add(new Reading(sites.name(site), time, RESOLUTION * Math.rint(measured / RESOLUTION)));
            }
        }
        step++;
        return readings;
    }

    /** What is simulated, for a run of that many steps that gave that many readings. */
    public List<String> describe(int steps, int readings) {
        return List.of(
                "Three hot spots and a cold one drift through a hall with " + sites.size() + " thermometers.",
                "Their " + Words.whole(readings) + " readings are noisy and rounded to " + RESOLUTION + " degrees, and "
                        + Words.whole((long) steps * sites.size() - readings) + " more are lost in dropouts.",
                "The service is given only positions, readings and a noise threshold of " + THRESHOLD + " degrees.");
    }

    private double temperature(double[] position) {
        double degrees = AMBIENT;
        for (Spot spot : SPOTS) {
            double radii = spot.distance(step, position[0], position[1]) / SPOT_RADIUS;
            degrees += spot.degrees / (1 + radii * radii);
        }
        return degrees;
    }
}
