package org.morsestreams.release;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;
import org.morsestreams.production.Clients;
import org.morsestreams.production.Tally;
import org.morsestreams.sensor.Sites;

/**
 * Input of which a release took the first part before it was killed. The data folders hold that part, so what is made
 * here must never change.
 */
final class InterruptedWork {
    static final String HALF_PUBLISHED = "half-published";
    private static final int SENSORS = 12;
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    /** Taken in full before the kill. */
    final List<SpecificRecord> before = new ArrayList<>();

    /** Sent last: the kill comes while its frame is being published. */
    final List<SpecificRecord> last = new ArrayList<>();

    final List<SpecificRecord> after = new ArrayList<>();
    final List<Submission> whole = new ArrayList<>();

    private final Random random = new Random(1);

    InterruptedWork() {
        // A grid of side 6 is 5 records of simplices, a seal, and 2 records for each frame.
        cut(grid("half-sent", 6, 1, 1L), 3);
        cut(grid("tracked", 6, 4, null), 5 + 1 + 2 * 2 + 1);
        List<SpecificRecord> closed = grid("closed", 6, 1, 1L);
        before.addAll(closed);
        after.addAll(closed);
        // A network is its sites, its seal, and a record for each 20 s.
        cut(network("open-windows"), 2 + 14);
        List<SpecificRecord> waiting = network("waiting-readings");
        before.addAll(waiting.subList(2, 6));
        after.addAll(waiting.subList(0, 2));
        after.addAll(waiting.subList(6, waiting.size()));
        last.addAll(grid(HALF_PUBLISHED, 64, 1, null));
    }

    /** The last record before the cut is sent again, as a producer in doubt would. */
    private void cut(List<SpecificRecord> records, int taken) {
        before.addAll(records.subList(0, taken));
        after.addAll(records.subList(taken - 1, records.size()));
    }

    private List<SpecificRecord> grid(String id, int side, int frames, Long frameCount) {
        List<SpecificRecord> records = new ArrayList<>();
        SimplexList triangles = new SimplexList();
        for (long row = 0; row + 1 < side; row++) {
            List<List<Long>> strip = new ArrayList<>();
            for (long corner = row * side; corner + 1 < (row + 1) * side; corner++) {
                for (long other : new long[] {corner + 1, corner + side}) {
                    strip.add(List.of(corner, other, corner + side + 1));
                    triangles.add(corner, other, corner + side + 1);
                }
            }
            records.add(new Simplices(id, 0L, strip, List.of()));
        }
        ComplexSeal seal = new ComplexSeal(
                id, 0L, 2L * (side - 1) * (side - 1), 0L, frameCount, 0.5, Algorithm.RIGHT_CHILD, true, true, null);
        records.add(seal);
        Submission submission = new Submission(seal, triangles, new Sites());
        List<Long> ids = LongStream.range(0, side * side).boxed().toList();
        for (long frame = 0; frame < frames; frame++) {
            List<Double> values =
                    ids.stream().map(vertex -> (double) random.nextInt(20)).toList();
            int half = ids.size() / 2;
            records.add(new VertexValues(id, 0L, frame, ids.subList(0, half), values.subList(0, half)));
            records.add(
                    new VertexValues(id, 0L, frame, ids.subList(half, ids.size()), values.subList(half, ids.size())));
            submission.addFrame(
                    frame,
                    ids.stream().mapToLong(vertex -> vertex).toArray(),
                    values.stream().mapToDouble(value -> value).toArray());
        }
        whole.add(submission);
        return records;
    }

    /** Eight windows of a minute, with a grace that keeps two open, and dropouts that are held over. */
    private List<SpecificRecord> network(String id) {
        Sites sites = new Sites();
        List<Site> named = new ArrayList<>();
        for (long sensor = 0; sensor < SENSORS; sensor++) {
            List<Double> position = List.of(random.nextDouble(), random.nextDouble());
            sites.add(sensor, "s" + sensor, position.get(0), position.get(1));
            named.add(new Site(sensor, "s" + sensor, position));
        }
        SensorOptions options =
                new SensorOptions(60_000L, 60_000L, 60_000L, null, Aggregate.MEAN, Meshing.PLANAR, null);
        ComplexSeal seal =
                new ComplexSeal(id, 0L, 0L, (long) SENSORS, null, 0.5, Algorithm.RIGHT_CHILD, true, true, options);
        List<SpecificRecord> records = new ArrayList<>(List.of(new Simplices(id, 0L, List.of(), named), seal));
        List<Reading> all = new ArrayList<>();
        for (int tick = 0; tick < 24; tick++) {
            List<Reading> readings = new ArrayList<>();
            for (Site site : named) {
                if (random.nextInt(5) < 2) {
                    readings.add(
                            new Reading(site.getName(), START.plusSeconds(20L * tick), (double) random.nextInt(20)));
                }
            }
            all.addAll(readings);
            records.add(new Readings(id, readings, tick == 23 ? START.plusSeconds(480) : null));
        }
        whole.add(new Submission(seal, new SimplexList(), sites).readings(all));
        return records;
    }

    /** Sends the rest, and checks that all the events, old and new, are those of an uninterrupted run. */
    void finishOn(Clients clients) throws Exception {
        Tally expected = new Tally();
        List<SpecificRecord> events = new ArrayList<>();
        whole.forEach(submission -> LocalAnalysis.run(submission, Limits.defaults(), expected.andThen(events::add)));
        clients.send(after);
        clients.await(FrameSummary.class, (int)
                events.stream().filter(FrameSummary.class::isInstance).count());
        assertThat(clients.committed().differencesFrom(expected)).isEmpty();
    }
}
