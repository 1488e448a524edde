package org.morsestreams;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;

/** Input whose result depends on its order, in records as small as producers make them. */
public final class Feeds {
    public static final long MINUTE = 60_000;

    private Feeds() {}

    /** A fire that comes and goes in a noisy field, with features and spots. Each sensor misses one reading in ten. */
    public static Submission network(String id, int sensors, int windows, Random random) {
        Sites sites = new Sites();
        for (int sensor = 0; sensor < sensors; sensor++) {
            sites.add(sensor, "s" + sensor, random.nextDouble(10), random.nextDouble(10));
        }
        List<Reading> readings = new ArrayList<>();
        for (int window = 0; window < windows; window++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                double distance = Math.hypot(sites.position(sensor)[0] - 5, sites.position(sensor)[1] - 5);
                double fire = window % 12 < 7 ? 9 * Math.exp(-distance * distance / 8) : 0;
                if (random.nextInt(10) > 0) {
                    readings.add(new Reading(
                            sites.name(sensor), Instant.ofEpochMilli(window * MINUTE), fire + random.nextDouble()));
                }
            }
        }
        SensorOptions options = new SensorOptions(MINUTE, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, null);
        ComplexSeal seal = new ComplexSeal(id, 0L, 0L, 0L, null, 1.5, Algorithm.RIGHT_CHILD, false, true, options);
        seal.setSpots(SpotOptions.newBuilder().build());
        return new Submission(seal, new SimplexList(), sites).readings(readings);
    }

    /** A small grid whose features are tracked from frame to frame. */
    public static Submission trackedMesh(String id, int frames, int frameStep, Random random) {
        ComplexSeal seal = new ComplexSeal(id, 0L, 0L, 0L, null, 0.2, Algorithm.RIGHT_CHILD, true, true, null);
        Submission mesh = new Submission(seal, SimplexList.of(Complexes.grid(5, 5)), new Sites());
        long[] ids = LongStream.range(0, 25).toArray();
        for (int frame = 0; frame < frames; frame++) {
            mesh.addFrame(
                    (long) frame * frameStep, ids, random.doubles(ids.length).toArray());
        }
        return mesh;
    }

    /** One reading a record, and at the very end a promise that the last window is complete. */
    public static List<SpecificRecord> singly(Submission submission) {
        List<SpecificRecord> records = new ArrayList<>();
        List<Readings> promises = new ArrayList<>();
        submission.forEachRecord(record -> {
            if (record instanceof Readings batch) {
                batch.getReadings().forEach(one -> records.add(new Readings(batch.getComplexId(), List.of(one), null)));
                promises.add(new Readings(batch.getComplexId(), List.of(), batch.getCompleteThrough()));
            } else {
                records.add(record);
            }
        });
        promises.stream().reduce((earlier, later) -> later).ifPresent(records::add);
        return records;
    }

    /** What {@code analyze} gives, as text. */
    public static List<String> expected(Submission submission) {
        List<String> events = new ArrayList<>();
        LocalAnalysis.run(submission, Limits.defaults(), event -> events.add(event.toString()));
        return events;
    }
}
