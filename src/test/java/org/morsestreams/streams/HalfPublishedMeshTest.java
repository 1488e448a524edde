package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Site;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.streams.internal.store.PartKey;

/** On a square grid 1.0.0 chose other diagonals. A frame is finished on the mesh that it was begun on. */
class HalfPublishedMeshTest {
    private static final int SIDE = 8;

    private final double[] values = new Random(1).doubles(SIDE * SIDE, 0, 100).toArray();
    private final ComplexSeal seal = networkSeal(values.length, options -> {});
    private final Sites grid = new Sites();

    @AutoClose
    private final Rig rig = new Rig();

    /** Returns the number of events that are out. */
    private int beginFrame() {
        Site[] sites = IntStream.range(0, values.length)
                .mapToObj(i -> site(i, "s" + i, (double) (i % SIDE), (double) (i / SIDE)))
                .toArray(Site[]::new);
        IntStream.range(0, values.length).forEach(i -> grid.add(i, "s" + i, i % SIDE, i / SIDE));
        List<Reading> readings = IntStream.range(0, values.length)
                .mapToObj(i -> new Reading("s" + i, Instant.EPOCH, values[i]))
                .toList();
        rig.send(seal, sites(sites)).settle();
        rig.serdes.eventCost = Duration.ofMillis(50);
        rig.send(new Readings(ID, readings, Instant.EPOCH.plus(Duration.ofDays(1))));
        int out = rig.events().size();
        assertThat(out).isBetween(1, 10);
        return out;
    }

    private List<SpecificRecord> finishWithManyRestarts() {
        for (int turn = 0; turn < 5; turn++) {
            rig.restart().jump(Duration.ofMillis(20));
        }
        List<SpecificRecord> events = rig.settle().events();
        assertThat(rig.changelogs.entries("chunks")).doesNotContainKey(mark().chunk(0));
        return events;
    }

    private static PartKey mark() {
        return PartKey.of(ID, PartKey.Kind.MESH_MARK);
    }

    private List<SpecificRecord> expected(boolean asVersion1, int from) {
        SealedComplex complex = SealedComplex.build(seal, new SimplexList(), grid, Limits.defaults());
        Frame frame = new Frame(0, values, 0);
        FrameResult result = asVersion1
                ? complex.analyse(
                        frame, new FrameHistory(Tracks.startingAt(1), OpenSpots.none(0), null, true), Long.MAX_VALUE)
                : complex.analyse(frame, Tracks.startingAt(1));
        return IntStream.range(from, result.size()).mapToObj(result::event).toList();
    }

    @Test
    void aFrameOfThisReleaseKeepsItsMesh() {
        int out = beginFrame();
        assertThat(finishWithManyRestarts()).isEqualTo(expected(false, out)).isNotEqualTo(expected(true, out));
    }

    @Test
    void aFrameWithoutTheMarkIsFinishedAsTheFirstReleaseWouldHave() {
        int out = beginFrame();
        assertThat(rig.changelogs.entries("chunks").remove(mark().chunk(0))).isNotNull();
        assertThat(finishWithManyRestarts()).isEqualTo(expected(true, out));
    }
}
