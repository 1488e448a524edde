package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.HOUR;
import static org.morsestreams.analysis.Analyses.events;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.analysis.Analyses.options;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

class LocalAnalysisTest {
    private static Submission valued(ComplexSeal seal, long[][] simplices, double... values) {
        return new Submission(seal, SimplexList.of(simplices), new Sites())
                .addFrame(7, LongStream.range(0, values.length).toArray(), values);
    }

    /** Sensors a, b and c in a row. */
    private static Submission row(ComplexSeal seal, SimplexList simplices, List<Reading> readings) {
        Sites sites = new Sites();
        List.of("a", "b", "c").forEach(name -> sites.add(sites.size(), name, sites.size(), 0));
        return new Submission(seal, simplices, sites).readings(readings);
    }

    private static List<SpecificRecord> replay(Reading... readings) {
        return events(row(Analyses.network(Meshing.PLANAR, 1), new SimplexList(), List.of(readings)));
    }

    private static Reading reading(String sensor, long hour, double value) {
        return new Reading(sensor, Instant.ofEpochMilli(hour * HOUR), value);
    }

    /** Every cell that the events mention, as often as they do. */
    private static List<Set<Long>> mentioned(List<SpecificRecord> events) {
        List<Set<Long>> cells = new ArrayList<>();
        only(CriticalCell.class, events).forEach(cell -> cells.add(Set.copyOf(cell.getVertices())));
        for (GradientChunk chunk : only(GradientChunk.class, events)) {
            for (List<Long> head : chunk.getHeads()) {
                cells.add(Set.copyOf(head));
                cells.add(Set.copyOf(head.subList(1, head.size())));
            }
        }
        return cells;
    }

    private static Set<Set<Long>> facesWithValues(long[][] simplices, double[] values) {
        Set<Set<Long>> faces = new HashSet<>();
        for (long[] simplex : simplices) {
            IntStream.range(1, 1 << simplex.length)
                    .forEach(mask -> faces.add(Set.copyOf(IntStream.range(0, simplex.length)
                            .filter(i -> (mask >> i & 1) == 1)
                            .mapToObj(i -> simplex[i])
                            .toList())));
        }
        faces.removeIf(face -> face.stream().anyMatch(id -> Double.isNaN(values[id.intValue()])));
        return faces;
    }

    private static List<Long> tally(List<Integer> dimensions, int top) {
        return IntStream.rangeClosed(0, top)
                .mapToObj(dimension ->
                        dimensions.stream().filter(d -> d == dimension).count())
                .toList();
    }

    @Property(tries = 400, seed = "3")
    void eventsPartitionTheComplexAndTheSummaryCountsThem(@ForAll long seed, @ForAll Algorithm algorithm) {
        Random random = new Random(seed);
        long[][] simplices = Complexes.random(random, 10, 1 + random.nextInt(10), 4);
        double[] values = random.ints(10, 0, 7)
                .mapToDouble(value -> value == 0 ? Double.NaN : value)
                .toArray();
        ComplexSeal seal = options(
                algorithm == Algorithm.EXTRACT || random.nextBoolean() ? (Double) (double) random.nextInt(3) : null);
        seal.setAlgorithm(algorithm);
        seal.setTrackFeatures(seal.getPersistence() != null);
        List<SpecificRecord> events = events(valued(seal, simplices, values));

        Set<Set<Long>> faces = facesWithValues(simplices, values);
        assertThat(mentioned(events)).containsExactlyInAnyOrderElementsOf(faces);
        int top = faces.stream().mapToInt(Set::size).max().orElse(0) - 1;
        long used = Arrays.stream(simplices)
                .flatMapToLong(Arrays::stream)
                .distinct()
                .count();
        List<CriticalCell> critical = only(CriticalCell.class, events);
        FrameSummary summary = (FrameSummary) events.get(events.size() - 1);
        assertThat(summary.getFrame()).isEqualTo(7);
        assertThat(summary.getCells())
                .isEqualTo(tally(faces.stream().map(face -> face.size() - 1).toList(), top));
        assertThat(summary.getCritical())
                .isEqualTo(
                        tally(critical.stream().map(CriticalCell::getDimension).toList(), top));
        assertThat(only(GradientChunk.class, events)).hasSize(summary.getChunks());
        assertThat(only(FeatureEvent.class, events)).hasSize(summary.getFeatures());
        assertThat(summary.getMissing())
                .isEqualTo(
                        used - faces.stream().filter(face -> face.size() == 1).count());
        assertThat(summary.getIgnored()).isEqualTo(10 - used);
        assertThat(summary.getBetti() == null).isEqualTo(seal.getPersistence() == null);
        boolean paired = seal.getPersistence() != null && algorithm != Algorithm.EXTRACT;
        critical.forEach(cell -> assertDescribed(cell, critical, values, paired));
        if (paired) {
            assertThat(summary.getBetti())
                    .isEqualTo(tally(
                            critical.stream()
                                    .filter(CriticalCell::getEssential)
                                    .map(CriticalCell::getDimension)
                                    .toList(),
                            top));
        }
    }

    private static void assertDescribed(CriticalCell cell, List<CriticalCell> all, double[] values, boolean paired) {
        long highest = cell.getVertices().stream()
                .max(Comparator.<Long>comparingDouble(id -> values[id.intValue()])
                        .thenComparing(id -> id))
                .orElseThrow();
        assertThat(cell.getVertex()).isEqualTo(highest);
        assertThat(cell.getValue()).isEqualTo(values[(int) highest]);
        assertThat(cell.getEssential() != null).isEqualTo(paired);
        if (paired && !cell.getEssential()) {
            CriticalCell partner = all.stream()
                    .filter(other -> other.getVertices().equals(cell.getPartner()))
                    .findAny()
                    .orElseThrow();
            assertThat(partner.getPartner()).isEqualTo(cell.getVertices());
            assertThat(cell.getPersistence()).isEqualTo(Math.abs(partner.getValue() - cell.getValue()));
        } else {
            assertThat(cell.getPersistence()).isNull();
            assertThat(cell.getPartner()).isNull();
        }
    }

    @Test
    void recordsInAndOutStaySmallAndLoseNothing() throws IOException {
        long[][] grid = Arrays.stream(Complexes.grid(140, 140))
                .map(triangle ->
                        Arrays.stream(triangle).map(id -> Long.MAX_VALUE - id).toArray())
                .toArray(long[][]::new);
        long[] ids =
                LongStream.range(0, 140 * 140).map(id -> Long.MAX_VALUE - id).toArray();
        Submission submission = new Submission(options(null), SimplexList.of(grid), new Sites())
                .addFrame(0, ids, new Random(1).doubles(ids.length).toArray());
        List<SpecificRecord> events = events(submission);
        List<GradientChunk> chunks = only(GradientChunk.class, events);
        assertThat(chunks).hasSizeGreaterThan(3);
        for (int index = 0; index < chunks.size(); index++) {
            assertThat(chunks.get(index).getIndex()).isEqualTo(index);
            assertThat(chunks.get(index).toByteBuffer().remaining()).isLessThan(250_000);
        }
        List<Set<Long>> cells = mentioned(events);
        assertThat(cells.size()).isEqualTo(2 * (ids.length + grid.length) - 1).isEqualTo(new HashSet<>(cells).size());

        List<SpecificRecord> sent = new ArrayList<>();
        submission.forEachRecord(sent::add);
        assertThat(only(Simplices.class, sent).stream()
                        .mapToInt(record -> record.getSimplices().size())
                        .sum())
                .isEqualTo(grid.length);
        assertThat(only(VertexValues.class, sent).stream()
                        .flatMap(record -> record.getVertices().stream())
                        .mapToLong(id -> id)
                        .toArray())
                .isEqualTo(ids);
        assertThat(only(Simplices.class, sent).get(0).toByteBuffer().remaining())
                .isLessThan(250_000);
    }

    @Test
    void theSealCanHoldBackTheGradientAndLaterFrames() {
        ComplexSeal seal = options(null);
        seal.setPublishGradient(false);
        seal.setFrameCount(1L);
        List<SpecificRecord> events =
                events(valued(seal, Complexes.path(1), 1, 2).addFrame(8, new long[] {0, 1}, new double[2]));
        assertThat(events).hasExactlyElementsOfTypes(CriticalCell.class, FrameSummary.class);
    }

    @Test
    void theStrongestCriticalCellsAreTheMostPersistent() {
        double[] values = {0, 9, 8, 10, 1, 11};
        FrameResult result = Analyses.frame(options(0.0), Complexes.path(5), new Sites(), id -> values[(int) id]);
        assertThat(result.strongestCriticalCells(3))
                .extracting(CriticalCell::getVertex)
                .containsExactly(0L, 4L, 3L);
    }

    @Test
    void featuresAppearContinueAndVanishUnderTheirSensorsNames() {
        List<SpecificRecord> events = replay(
                reading("a", -1, 9),
                reading("b", -1, 0),
                reading("c", -1, 5),
                reading("a", 87_660, 9),
                reading("b", 87_660, 7));
        assertThat(only(FeatureEvent.class, events))
                .map(event -> event.getFrame() / HOUR + " " + event.getKind() + " " + event.getTrackId() + " "
                        + event.getChange() + " " + event.getName() + " " + event.getPersistence())
                .containsExactly(
                        "-1 PEAK 1 APPEARED a null",
                        "-1 PEAK 2 APPEARED c 5.0",
                        "-1 PIT 3 APPEARED b null",
                        "87660 PEAK 1 CONTINUED a null",
                        "87660 PIT 3 CONTINUED b null",
                        "87660 PEAK 2 VANISHED c 5.0");
        assertThat(only(FrameSummary.class, events))
                .extracting(FrameSummary::getMissing)
                .containsExactly(0L, 1L);
    }

    @Test
    void badReadingsAreReportedAndTheOthersCount() {
        List<SpecificRecord> events = replay(
                reading("a", 0, 1),
                reading("a", 0, 1),
                reading("a", 0, 2),
                reading("x", 0, 1),
                reading("b", 0, Double.POSITIVE_INFINITY),
                reading("c", 0, 3),
                reading("b", 1, Double.NaN),
                new Reading("b", Instant.parse("2099-01-01T00:00:00Z"), 1.0));
        assertThat(only(Rejection.class, events))
                .extracting(Rejection::getCode)
                .containsExactlyInAnyOrder("CONFLICT", "UNKNOWN_SENSOR", "INVALID_VALUE", "FUTURE_READING");
        assertThat(only(Rejection.class, events))
                .allMatch(rejection -> rejection.getMessage().startsWith("1 reading from '"));
        assertThat(only(FrameSummary.class, events))
                .singleElement()
                .extracting(FrameSummary::getCells)
                .isEqualTo(List.of(2L, 1L));
        assertThat(only(FeatureEvent.class, events))
                .extracting(FeatureEvent::getValue)
                .containsExactly(3.0, 1.0);
    }

    @Test
    void aGivenMeshIgnoresASensorThatItLacks() {
        List<SpecificRecord> events = events(row(
                Analyses.network(Meshing.GIVEN, 0),
                new SimplexList().add(0, 1),
                List.of(reading("a", 0, 1), reading("c", 0, 2))));
        assertThat(only(FrameSummary.class, events))
                .singleElement()
                .returns(1L, FrameSummary::getIgnored)
                .returns(1L, FrameSummary::getMissing);
    }

    @Test
    void aLongReplayLosesNoWindowAtTheSeamsOfItsRecordsEvenWithALongGrace() {
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 1);
        seal.getSensors().setGraceMs(100_000 * HOUR);
        List<Reading> readings = IntStream.range(0, 33_000)
                .mapToObj(i -> reading("abc".substring(i % 3, i % 3 + 1), i / 3, i % 7))
                .toList();
        List<SpecificRecord> events = events(row(seal, new SimplexList(), readings));
        assertThat(only(Rejection.class, events)).isEmpty();
        assertThat(only(FrameSummary.class, events)).hasSize(11_000).allMatch(summary -> summary.getMissing() == 0);
    }
}
