package org.morsestreams.streams;

import static org.morsestreams.analysis.Analyses.only;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** Short ways to write input records and to look at events. Unless it is changed, the complex's id is {@link #ID}. */
final class Inputs {
    static final String ID = "test";
    static final long MINUTE = 60_000;

    /** Ten years and more before the rig's clock, on a full day. */
    static final long T0 = Instant.parse("2010-01-01T00:00:00Z").toEpochMilli();

    private Inputs() {}

    /** One digit for each vertex: {@code "012 23"} is a triangle and an edge. */
    static Simplices simplices(String digits) {
        return simplices(Complexes.digits(digits));
    }

    static Simplices simplices(long[]... simplices) {
        List<List<Long>> lists = Arrays.stream(simplices)
                .map(simplex -> Arrays.stream(simplex).boxed().toList())
                .toList();
        return new Simplices(ID, 0L, lists, List.of());
    }

    static Site site(long id, String name, Double... position) {
        return new Site(id, name, List.of(position));
    }

    static Simplices sites(Site... sites) {
        return new Simplices(ID, 0L, List.of(), List.of(sites));
    }

    static ComplexSeal seal(long simplexCount) {
        return seal(simplexCount, seal -> {});
    }

    static ComplexSeal seal(long simplexCount, Consumer<ComplexSeal> options) {
        ComplexSeal seal = Analyses.options(null);
        seal.setSimplexCount(simplexCount);
        options.accept(seal);
        return seal;
    }

    /** For the vertices from 0 on. */
    static VertexValues values(long frame, double... values) {
        return valuesFrom(0, frame, values);
    }

    static VertexValues valuesFrom(long firstVertex, long frame, double... values) {
        return new VertexValues(
                ID,
                0L,
                frame,
                LongStream.range(firstVertex, firstVertex + values.length)
                        .boxed()
                        .toList(),
                Arrays.stream(values).boxed().toList());
    }

    static <T extends SpecificRecord> T revised(long revision, T record) {
        record.put(record.getSchema().getField("revision").pos(), revision);
        return record;
    }

    static <T extends SpecificRecord> T named(String complexId, T record) {
        record.put(0, complexId);
        return record;
    }

    /** Planar, with windows of a minute and features at threshold 0. */
    static ComplexSeal networkSeal(long siteCount, Consumer<SensorOptions> options) {
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 0);
        seal.setSiteCount(siteCount);
        seal.getSensors().setWindowMs(MINUTE);
        options.accept(seal.getSensors());
        return seal;
    }

    /** At that many seconds after {@link #T0}. */
    static Reading reading(String sensor, long second, double value) {
        return new Reading(sensor, Instant.ofEpochMilli(T0 + 1000 * second), value);
    }

    static Readings readings(Reading... readings) {
        return new Readings(ID, List.of(readings), null);
    }

    /** A reading from each of the sensors a, b, c and so on. */
    static Readings round(long second, double... values) {
        Reading[] readings = new Reading[values.length];
        Arrays.setAll(readings, i -> reading(Character.toString('a' + i), second, values[i]));
        return readings(readings);
    }

    /** Promises that the minutes up to this one are complete. */
    static Readings endOfMinute(long minute) {
        return new Readings(ID, List.of(), Instant.ofEpochMilli(T0 + (minute + 1) * MINUTE - 1));
    }

    /** A square grid with random values in each frame. */
    static Submission grid(ComplexSeal options, int side, int frames) {
        Submission grid = new Submission(options, SimplexList.of(Complexes.grid(side, side)), new Sites());
        long[] ids = LongStream.range(0, (long) side * side).toArray();
        Random random = new Random(side);
        for (int frame = 0; frame < frames; frame++) {
            grid.addFrame(frame, ids, random.doubles(ids.length).toArray());
        }
        return grid;
    }

    static List<SpecificRecord> recordsOf(Submission submission) {
        List<SpecificRecord> records = new ArrayList<>();
        submission.forEachRecord(records::add);
        return records;
    }

    static List<Long> frames(List<SpecificRecord> events) {
        return only(FrameSummary.class, events).stream()
                .map(FrameSummary::getFrame)
                .toList();
    }

    /** The published windows, in minutes after {@link #T0}. */
    static List<Long> minutes(List<SpecificRecord> events) {
        return frames(events).stream().map(start -> (start - T0) / MINUTE).toList();
    }

    /** As in {@code "0 2 12"}. */
    static String criticalCells(List<SpecificRecord> events) {
        List<String> cells = new ArrayList<>();
        for (CriticalCell cell : only(CriticalCell.class, events)) {
            cells.add(cell.getVertices().toString().replaceAll("\\D", ""));
        }
        return String.join(" ", cells);
    }
}
