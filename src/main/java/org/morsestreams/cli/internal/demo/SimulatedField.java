package org.morsestreams.cli.internal.demo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.morsestreams.cli.internal.options.SpotFlags;
import org.morsestreams.cli.internal.report.Words;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Sites;

/**
 * Thermometers on the floor of a hall, 100 m by 75 m, in which the {@link Planted} story happens again and again.
 * Readings are noisy and rounded, sensors drop out for a while, and now and then the whole network does.
 */
public final class SimulatedField {
    /** The steps of one telling of the story. */
    public static final int STEPS = Planted.STEPS;

    static final double RESOLUTION = 0.5;

    /** With the rounding, a reading's error has a standard deviation of a third of a degree. */
    private static final double NOISE = 0.3;

    /** Six times that, as the manual advises. It knows nothing of what is planted. */
    static final double THRESHOLD = 2;

    private static final double SPACING = 5;
    private static final int COLUMNS = 20;
    private static final int ROWS = 15;
    private static final double AMBIENT = 18;
    private static final double CHANCE_TO_FAIL = 0.015;
    private static final double CHANCE_TO_RECOVER = 0.25;
    private static final Set<Integer> OUTAGE = Set.of(48, 49);

    private final Random random;
    private final Sites sites = new Sites();
    private final boolean[] silent = new boolean[COLUMNS * ROWS];
    private int step;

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

    /** The seal for this field with one step in each window, and every option of spots at its default. */
    public ComplexSeal seal(String complexId, long windowMs) {
        SensorOptions sensors = new SensorOptions(windowMs, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, null);
        return new ComplexSeal(
                complexId,
                0L,
                0L,
                (long) sites.size(),
                null,
                THRESHOLD,
                Algorithm.RIGHT_CHILD,
                false,
                false,
                sensors,
                SpotFlags.defaults());
    }

    /** The readings of the next step, the first being step 0, all dated at one time. */
    public List<Reading> next(Instant time) {
        List<double[]> effects =
                Planted.STORY.stream().map(planted -> effect(planted, step)).toList();
        List<Reading> readings = new ArrayList<>();
        for (int site = 0; site < silent.length; site++) {
            silent[site] = random.nextDouble() < (silent[site] ? 1 - CHANCE_TO_RECOVER : CHANCE_TO_FAIL);
            double measured = AMBIENT + NOISE * random.nextGaussian();
            for (double[] effect : effects) {
                measured += effect[site];
            }
            if (!silent[site] && !OUTAGE.contains(step)) {
                readings.add(new Reading(sites.name(site), time, RESOLUTION * Math.rint(measured / RESOLUTION)));
            }
        }
        step = (step + 1) % STEPS;
        return readings;
    }

    /** What one planted thing adds to each sensor's reading in a step. */
    double[] effect(Planted planted, int atStep) {
        double[] effect = new double[sites.size()];
        double degrees = planted.degrees().applyAsDouble(atStep);
        if (planted.radius() == 0) {
            int nearest = IntStream.range(0, effect.length)
                    .boxed()
                    .min(Comparator.comparingDouble(site -> planted.distance(atStep, sites.position(site))))
                    .orElseThrow();
            effect[nearest] = degrees;
            return effect;
        }
        for (int site = 0; site < effect.length; site++) {
            double radii = planted.distance(atStep, sites.position(site)) / planted.radius();
            effect[site] = degrees * Math.exp(-radii * radii / 2);
        }
        return effect;
    }

    /** What is simulated, for one telling that gave that many readings. */
    public List<String> describe(int readings) {
        return List.of(
                "A hall with " + sites.size()
                        + " thermometers is quiet. Then a fire grows, a draught fades, two engines"
                        + " meet and part, and a sensor breaks.",
                "The " + Words.whole(readings) + " readings are noisy and rounded to " + RESOLUTION + " degrees, and "
                        + Words.whole((long) STEPS * sites.size() - readings) + " more are lost in dropouts.",
                "The service is given only positions, readings and a threshold of " + Words.number(THRESHOLD)
                        + " degrees, six times the noise. All other options are defaults.");
    }
}
