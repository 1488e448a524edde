package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Mesher;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.mesh.Networks;
import org.morsestreams.sensor.internal.spots.OpenSpots;

/** A network that is meshed here skips the diagram and the gradient. Its events must be those of the plain way. */
class PlanarFramesTest {
    private static final int NETWORKS = Integer.getInteger("networks", 300);

    private static ComplexSeal seal(double threshold, boolean gradient, SensorOptions sensors) {
        return new ComplexSeal("net", 0L, 0L, 0L, null, threshold, Algorithm.RIGHT_CHILD, gradient, true, sensors);
    }

    private static SealedComplex network(Sites sites, double threshold, double maxEdge) {
        SensorOptions options = new SensorOptions(1L, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, maxEdge);
        return SealedComplex.build(seal(threshold, false, options), new SimplexList(), sites, Limits.defaults());
    }

    private static Sites sites(double[][] points) {
        Sites sites = new Sites();
        IntStream.range(0, points.length).forEach(site -> sites.add(7L * site - 9, "s" + site, points[site]));
        return sites;
    }

    private static List<SpecificRecord> events(FrameResult result) {
        return IntStream.range(0, result.size()).mapToObj(result::event).toList();
    }

    @Test
    void theEventsAreThoseOfTheSameMeshSentAsSimplices() {
        int framesWithHoles = 0;
        for (int seed = 0; seed < NETWORKS; seed++) {
            Random random = new Random(seed * 7919L);
            int count = 1 + random.nextInt(seed % 5 == 0 ? 8 : 150);
            Sites sites = sites(seed % 2 == 0 ? Networks.scattered(random, count) : Networks.onLattice(random, count));
            double maxEdge = random.nextBoolean() ? 1000 : random.nextDouble(1, 5);
            double threshold = random.nextInt(3) * random.nextInt(3);
            int levels = random.nextBoolean() ? 4 : 1_000_000;
            SealedComplex network = network(sites, threshold, maxEdge);
            Tracks ours = Tracks.startingAt(1);
            Tracks theirs = ours;
            for (int frame = 0; frame < 3; frame++) {
                BitSet live = Networks.live(random, count);
                double[] values = IntStream.range(0, count)
                        .mapToDouble(sensor -> live.get(sensor) ? -8.0 * random.nextInt(levels) / levels : Double.NaN)
                        .toArray();
                FrameResult quick = network.analyse(new Frame(frame, values, 0), ours);
                HasseDiagram mesh = Mesher.planar(sites, maxEdge).mesh(live);
                SimplexList cells = new SimplexList();
                IntStream.range(0, mesh.size()).forEach(cell -> cells.add(mesh.vertexIds(cell)));
                live.flip(0, count);
                live.stream().forEach(silent -> cells.add(sites.id(silent)));
                FrameResult plain = SealedComplex.build(seal(threshold, false, null), cells, sites, Limits.defaults())
                        .analyse(new Frame(frame, values, 0), theirs);

                assertThat(events(quick).toString())
                        .as("seed %d", seed)
                        .isEqualTo(events(plain).toString());
                assertThat(quick.gradient().criticalCounts())
                        .isEqualTo(plain.gradient().criticalCounts());
                FrameResult cancelled = SealedComplex.build(
                                seal(threshold, true, null), cells, sites, Limits.defaults())
                        .analyse(new Frame(frame, values, 0), theirs);
                assertThat(criticalCells(quick)).as("seed %d", seed).isEqualTo(criticalCells(cancelled));
                ours = quick.tracks();
                theirs = plain.tracks();
                assertThat(ours.toBytes()).as("seed %d", seed).isEqualTo(theirs.toBytes());
                FrameSummary summary = plain.summary();
                framesWithHoles +=
                        summary.getBetti().size() > 2 && summary.getBetti().get(1) > 0 ? 1 : 0;
            }
        }
        assertThat(framesWithHoles).isGreaterThan(NETWORKS / 10);
    }

    @Test
    void aFrameOnAGridCanStillBeAnalysedAsTheFirstReleaseDid() {
        String printedByVersion1 = "[[-9], [19], [68], [96], [117], [145], [-2, 40], [5, 12], [61, 96], "
                + "[82, 117], [96, 138], [117, 152], [103, 110, 145]]";
        Sites grid = sites(IntStream.range(0, 25)
                .mapToObj(i -> new double[] {i % 5, i / 5})
                .toArray(double[][]::new));
        Frame frame = new Frame(
                0,
                IntStream.range(0, 25)
                        .mapToDouble(i -> i == 12 ? Double.NaN : i * i * 7 % 11)
                        .toArray(),
                0);
        SealedComplex network = network(grid, 1, 1000);
        assertThat(criticalCells(network.analyse(
                        frame, new FrameHistory(Tracks.startingAt(1), OpenSpots.none(0), null, true), Long.MAX_VALUE)))
                .isEqualTo(printedByVersion1)
                .isNotEqualTo(criticalCells(network.analyse(frame, Tracks.startingAt(1))));
    }

    private static String criticalCells(FrameResult result) {
        return result.strongestCriticalCells(Integer.MAX_VALUE).stream()
                .map(CriticalCell::getVertices)
                .toList()
                .toString();
    }
}
