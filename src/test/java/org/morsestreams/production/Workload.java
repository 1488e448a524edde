package org.morsestreams.production;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.Amended;
import org.morsestreams.Complexes;
import org.morsestreams.Feeds;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** The input of a fault run, cut into rounds, and what {@link LocalAnalysis} makes of it. */
public final class Workload {
    static final String LARGE = "large";

    private static final int SENSORS = 60;
    private static final int WINDOWS_PER_ROUND = 10;

    final Tally expected = new Tally();
    long frames;

    private final Random random = new Random(5);
    private final int rounds;
    private final List<SpecificRecord> small = new ArrayList<>();
    private final List<SpecificRecord> feed;
    private final List<SpecificRecord> large;
    private final List<SpecificRecord> amended = new ArrayList<>();
    private final List<SpecificRecord> bySensor;
    private final List<SpecificRecord> unkeyed;

    Workload(int rounds, int complexes, int largeSide) {
        this.rounds = rounds;
        for (int i = 0; i < complexes; i++) {
            Double persistence = i % 3 == 0 ? null : 0.2;
            small.addAll(expect(grid("small-" + i, 3 + random.nextInt(15), persistence, i % 3 == 1 ? 1 : 3, random)));
        }
        small.addAll(List.copyOf(small.subList(0, small.size() / 10)));
        Collections.shuffle(small, random);
        feed = expect(sensorNetwork());
        bySensor = expectSingly(Feeds.network("by-sensor", SENSORS, 5 * rounds, random));
        unkeyed = expectSingly(Feeds.network("unkeyed", SENSORS, 5 * rounds, random));
        large = expect(grid(LARGE, largeSide, null, rounds, random));
        for (Double persistence : Arrays.asList(null, 1.0)) {
            ComplexSeal options = Analyses.options(persistence);
            options.setComplexId("amended-" + persistence);
            options.setGradientDeltas(true);
            amended.addAll(expect(Amended.random(options, Complexes.grid(12, 12), 4 * rounds, random)
                    .chain()));
        }
        amended.sort(Comparator.comparingLong(
                (SpecificRecord record) -> record instanceof VertexValues values ? values.getFrame() : -1));
    }

    /** Random values on a square grid. Tracks depend on the order of frames, so only a single frame has them. */
    public static Submission grid(String id, int side, Double persistence, long frames, Random random) {
        boolean tracks = persistence != null && frames == 1;
        Submission grid = new Submission(
                new ComplexSeal(id, 0L, 0L, 0L, frames, persistence, Algorithm.RIGHT_CHILD, true, tracks, null),
                SimplexList.of(Complexes.grid(side, side)),
                new Sites());
        long[] ids = LongStream.range(0, (long) side * side).toArray();
        for (int frame = 0; frame < frames; frame++) {
            grid.addFrame(frame, ids, random.doubles(ids.length).toArray());
        }
        return grid;
    }

    /** A drifting wave with noise and dropouts, so that tracks and held values span the faults. */
    private Submission sensorNetwork() {
        Sites sites = new Sites();
        for (int sensor = 0; sensor < SENSORS; sensor++) {
            sites.add(sensor, "s" + sensor, random.nextDouble(10), random.nextDouble(10));
        }
        List<Reading> readings = new ArrayList<>();
        for (int tick = 0; tick < 4 * WINDOWS_PER_ROUND * rounds; tick++) {
            for (int sensor = 0; sensor < SENSORS; sensor++) {
                double[] at = sites.position(sensor);
                double value = Math.sin(at[0] + tick / 50.0) * Math.cos(at[1]) + random.nextDouble(0.1);
                if (random.nextInt(3) > 0) {
                    readings.add(new Reading(sites.name(sensor), Instant.ofEpochMilli(250L * tick), value));
                }
            }
        }
        SensorOptions options = new SensorOptions(1_000L, 0L, 2_000L, null, Aggregate.MEAN, Meshing.PLANAR, null);
        ComplexSeal seal = new ComplexSeal("feed", 0L, 0L, 0L, null, 0.3, Algorithm.RIGHT_CHILD, true, true, options);
        return new Submission(seal, new SimplexList(), sites).readings(readings);
    }

    private List<SpecificRecord> expect(Submission submission) {
        LocalAnalysis.run(submission, Limits.defaults(), event -> {
            expected.accept(event);
            frames += event instanceof FrameSummary ? 1 : 0;
        });
        return records(submission);
    }

    private List<SpecificRecord> expectSingly(Submission network) {
        expect(network);
        return Feeds.singly(network);
    }

    /** Single readings of a network with spots, to be keyed by their sensors. */
    List<SpecificRecord> bySensor(int round) {
        return share(bySensor, round);
    }

    /** The same for another, to be sent without keys. */
    List<SpecificRecord> unkeyed(int round) {
        return share(unkeyed, round);
    }

    static List<SpecificRecord> records(Submission submission) {
        List<SpecificRecord> records = new ArrayList<>();
        submission.forEachRecord(records::add);
        return records;
    }

    /** Parts of the small complexes, shuffled and with repeats, so that many are unfinished at each fault. */
    List<SpecificRecord> scattered(int round) {
        return share(small, round);
    }

    List<SpecificRecord> readings(int round) {
        return share(feed, round);
    }

    /** Two chains of amended frames with gradient deltas, one of them with a threshold. */
    List<SpecificRecord> amended(int round) {
        return share(amended, round);
    }

    /** One frame of the large complex, which itself comes with the first. */
    List<SpecificRecord> largeFrame(int round) {
        return large.stream()
                .filter(record -> round == (record instanceof VertexValues values ? values.getFrame() : 0))
                .toList();
    }

    private List<SpecificRecord> share(List<SpecificRecord> records, int round) {
        return records.subList(records.size() * round / rounds, records.size() * (round + 1) / rounds);
    }
}
