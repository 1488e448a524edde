package org.morsestreams.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.Submission;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.spots.OpenSpots;

/**
 * What spots add to a frame of 100,000 scattered sensors, in elapsed time and in the whole process's processor time.
 * The frames with and without them take turns. Neither has gradient events or features, so the frame is the cheapest there is.
 */
public final class SpotReport {
    private static final int SENSORS = 100_000;
    private static final int FRAMES = 41;
    private static final int WHOLE_FRAMES = 11;
    private static final double SIDE = Math.sqrt(SENSORS);

    private final Sites sites = new Sites();
    private final Random random = new Random(1);

    private SpotReport() {
        for (int id = 0; id < SENSORS; id++) {
            sites.add(id, "s" + id, random.nextDouble(SIDE), random.nextDouble(SIDE));
        }
    }

    public static void main(String[] arguments) {
        SpotReport report = new SpotReport();
        System.out.println(
                "| planted | silent | detrend | events | analysis | spots add | whole frame | share | processor time added |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        report.row(4, 0.02, false);
        report.row(64, 0.02, false);
        report.row(64, 0, false);
        report.row(4, 0, false);
        report.row(0, 0, false);
        report.row(4, 0, true);
    }

    /** Noise of a sixth of the threshold, and a square of spots that drift. */
    private double[] values(int across, double silent, int frame) {
        double[] values = new double[SENSORS];
        double apart = SIDE / Math.max(1, across);
        double width = Math.min(3, apart / 6);
        for (int site = 0; site < SENSORS; site++) {
            double[] at = sites.position(site);
            double x = Math.IEEEremainder(at[0] - 0.3 * frame - apart / 2, apart) / width;
            double y = Math.IEEEremainder(at[1] - apart / 2, apart) / width;
            double spot = across == 0 ? 0 : 4 * Math.exp(-(x * x + y * y) / 2);
            values[site] = random.nextDouble() < silent ? Double.NaN : spot + random.nextGaussian() / 6;
        }
        return values;
    }

    private static ComplexSeal seal(SpotOptions spots) {
        SensorOptions sensors = new SensorOptions(1L, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, null);
        return new ComplexSeal(
                "bench", 0L, 0L, (long) SENSORS, null, 1.0, Algorithm.RIGHT_CHILD, false, false, sensors, spots);
    }

    private void row(int across, double silent, boolean detrend) {
        SpotOptions spots = new SpotOptions(SpotKinds.BOTH, 2, 3, null, detrend);
        SealedComplex[] complexes = {
            SealedComplex.build(seal(null), new SimplexList(), sites, Limits.defaults()),
            SealedComplex.build(seal(spots), new SimplexList(), sites, Limits.defaults())
        };
        OpenSpots[] open = {OpenSpots.none(0), OpenSpots.none(0)};
        double[][] millis = new double[2][FRAMES];
        int events = 0;
        double processorAdded = 0;
        for (int number = 0; number < FRAMES; number++) {
            Frame frame = new Frame(number, values(across, silent, number), 0);
            for (int turn = 0; turn < 2; turn++) {
                int side = (number + turn) % 2;
                double start = elapsedMillis();
                double processor = processorMillis();
                FrameResult result = complexes[side].analyse(
                        frame, new FrameHistory(Tracks.startingAt(1), open[side], null), Long.MAX_VALUE);
                for (int index = 0; index < result.size(); index++) {
                    result.event(index);
                }
                millis[side][number] = elapsedMillis() - start;
                processorAdded += number < FRAMES / 2 ? 0 : (2 * side - 1) * (processorMillis() - processor);
                open[side] = result.spots().open();
                events = side == 1 ? result.spots().size() : events;
            }
        }
        double added = median(millis[1]) - median(millis[0]);
        double whole = wholeFrame(across, silent);
        System.out.printf(
                "| %,d | %.0f%% | %s | %,d | %.1f ms | %.1f ms | %.0f ms | %.0f%% | %.0f ms |%n",
                across * across,
                100 * silent,
                detrend ? "yes" : "no",
                events,
                median(millis[0]),
                added,
                whole,
                100 * added / whole,
                processorAdded / (FRAMES - FRAMES / 2));
    }

    /** From readings in memory to events, without spots. */
    private double wholeFrame(int across, double silent) {
        List<Reading> readings = new ArrayList<>();
        for (int frame = 0; frame <= WHOLE_FRAMES; frame++) {
            double[] values = values(across, silent, frame);
            for (int site = 0; site < SENSORS; site++) {
                readings.add(new Reading(sites.name(site), Instant.ofEpochMilli(frame), values[site]));
            }
        }
        List<Double> ends = new ArrayList<>();
        LocalAnalysis.run(
                new Submission(seal(null), new SimplexList(), sites).readings(readings),
                Limits.defaults(),
                event -> {},
                result -> ends.add(elapsedMillis()));
        double[] millis = new double[WHOLE_FRAMES];
        Arrays.setAll(millis, frame -> ends.get(frame + 1) - ends.get(frame));
        return median(millis);
    }

    private static double processorMillis() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e6;
    }

    private static double elapsedMillis() {
        return System.nanoTime() / 1e6;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
