package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.criticalCells;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Rejection;

/** When complexes and frames are finished, and what comes out. The expected events were worked out on paper. */
class ComplexTopologyTest {
    @AutoClose
    private final Rig rig = new Rig();

    /** A path 0 - 1 - 2 with the values 1, 5, 2. */
    private static List<SpecificRecord> valley() {
        return List.of(
                new GradientChunk(ID, 0L, 0L, 0, List.of(List.of(0L, 1L))),
                new CriticalCell(ID, 0L, 0L, 0, List.of(0L), 0L, null, List.of(), 1.0, null, null, null),
                new CriticalCell(ID, 0L, 0L, 0, List.of(2L), 2L, null, List.of(), 2.0, null, null, null),
                new CriticalCell(ID, 0L, 0L, 1, List.of(1L, 2L), 1L, null, List.of(), 5.0, null, null, null),
                new FrameSummary(ID, 0L, 0L, List.of(3L, 2L), List.of(2L, 1L), null, 1, 0, 0L, 0L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void theLastRecordFinishesTheFrameWhicheverItIs(String order) {
        List<SpecificRecord> records = List.of(simplices("01 12"), seal(2), values(0, 1, 5, 2));
        for (char next : order.toCharArray()) {
            assertThat(rig.events()).isEmpty();
            rig.send(records.get(next - '0'));
        }
        assertThat(rig.events()).isEqualTo(valley());
    }

    @Test
    void aSimplexCountsOnceInAnyVertexOrder() {
        rig.send(seal(2), valuesFrom(2, 0, 2), values(0, 1), valuesFrom(1, 0, 5), simplices("01 10"), simplices("10"));
        assertThat(rig.events()).isEmpty();
        assertThat(rig.send(simplices("21")).events()).isEqualTo(valley());
    }

    @Test
    void aFaceCountsOnlyIfItIsSent() {
        assertThat(rig.send(seal(3), values(0, 1, 5, 2), simplices("01 12")).events())
                .isEmpty();
        assertThat(rig.send(simplices("1")).events()).isEqualTo(valley());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void repeatsAfterPublishingAreSilent(boolean closes) {
        ComplexSeal seal = seal(2, options -> options.setFrameCount(closes ? 1L : null));
        assertThat(rig.send(seal, simplices("01 12"), values(0, 1, 5, 2)).events())
                .isEqualTo(valley());
        rig.send(seal, simplices("21"), values(0, 1, 5, 2)).restart().send(valuesFrom(1, 0, 5), simplices("01"), seal);
        assertThat(rig.events()).isEmpty();
    }

    @Test
    void theKeyAndTheTimestampDoNotMatter() {
        rig.send(null, simplices("01 12"), Rig.START.plusSeconds(4_000_000_000L));
        rig.send("another", seal(2), Instant.EPOCH).send("", values(0, 1, 5, 2), Rig.START);
        assertThat(rig.events()).isEqualTo(valley());
    }

    @Test
    void complexesDoNotMix() {
        rig.send(named("tes", simplices("02")), simplices("01 12"), named("tes", values(0, 9, 9, 9)), seal(2));
        assertThat(rig.send(values(0, 1, 5, 2)).events()).isEqualTo(valley());
        assertThat(criticalCells(rig.send(named("tes", seal(1))).events())).isEqualTo("0");
    }

    @Test
    void sitesAreAwaitedAndNameTheCells() {
        rig.send(seal(1, seal -> seal.setSiteCount(2L)), simplices("01"), values(0, 3, 1));
        assertThat(rig.send(sites(site(0, "hill")), sites(site(0, "hill"))).events())
                .isEmpty();
        assertThat(only(
                        CriticalCell.class,
                        rig.send(sites(site(1, "Å lake", 4.0, 5.0))).events()))
                .extracting(CriticalCell::getName, CriticalCell::getPosition)
                .containsExactly(tuple("Å lake", List.of(4.0, 5.0)));
    }

    @Test
    void framesComeOutAsTheyAreFinished() {
        rig.send(seal(2), simplices("01 12"), values(-4, 1, 2), values(Long.MAX_VALUE, 3, 2, 1));
        List<SpecificRecord> events = rig.send(valuesFrom(2, -4, 3)).events();
        assertThat(frames(events)).containsExactly(Long.MAX_VALUE, -4L);
        assertThat(criticalCells(events)).isEqualTo("2 0");
    }

    @Test
    void framesThatWaitedForTheComplexComeOutInTheOrderOfTheirNumbers() {
        rig.send(values(7, 1, 2), values(5, 1), values(3, 1, 2), simplices("01"), seal(1));
        assertThat(frames(rig.events())).containsExactly(3L, 7L);
    }

    @Test
    void frameCountClosesTheComplexAndReportsWhatIsLeftOver() {
        rig.send(seal(1, seal -> seal.setFrameCount(2L)), simplices("01"), values(9, 1), values(0, 1, 2));
        List<SpecificRecord> events = rig.send(values(1, 1, 2), values(2, 1, 2)).events();
        assertThat(frames(events)).containsExactly(0L, 1L);
        assertThat(only(Rejection.class, events))
                .extracting(Rejection::getCode, Rejection::getFrame)
                .containsExactly(tuple("CLOSED", 9L), tuple("CLOSED", 2L));
        rig.send(revised(1, seal(1)), revised(1, simplices("01")), revised(1, values(0, 2, 1)));
        assertThat(criticalCells(rig.events())).isEqualTo("1");
    }

    @Test
    void aRevisionServesUntilAHigherOneIsFinished() {
        rig.send(seal(1), simplices("01"), revised(4, seal(2)), revised(4, values(0, 3, 2, 1)));
        rig.send(revised(4, simplices("01")), revised(2, seal(7)), values(0, 1, 2), values(1, 1));
        assertThat(criticalCells(rig.events())).isEqualTo("0");

        List<SpecificRecord> events =
                rig.send(revised(4, simplices("12")), valuesFrom(1, 1, 2)).events();
        assertThat(only(FrameSummary.class, events))
                .extracting(FrameSummary::getRevision, FrameSummary::getCells)
                .containsExactly(tuple(4L, List.of(3L, 2L)));
        assertThat(only(Rejection.class, events))
                .allMatch(rejection -> rejection.getCode().equals("CLOSED"))
                .extracting(Rejection::getRevision, Rejection::getFrame)
                .containsExactly(tuple(0L, 1L), tuple(2L, null), tuple(0L, 1L));
        assertThat(rig.send(seal(1), simplices("01"), values(0, 1, 2)).events()).isEmpty();
        assertThat(rig.send(revised(3, seal(1))).rejection().getCode()).isEqualTo("CLOSED");
    }

    @Test
    void nanLeavesOutAStarInThatFrameOnly() {
        double nan = Double.NaN;
        rig.send(seal(2), simplices("012 23"), values(0, 1, 2, nan, 4), values(0, 1, 2, nan, 4));
        rig.send(values(1, 1, 2, 3, 4), values(2, nan, nan, nan, nan));
        assertThat(rig.events())
                .filteredOn(event -> event instanceof FrameSummary || event instanceof Rejection)
                .extracting("cells", "missing")
                .containsExactly(tuple(List.of(3L, 1L), 1L), tuple(List.of(4L, 4L, 1L), 0L), tuple(List.of(), 4L));
    }

    @Test
    void valuesForOtherVerticesAreCountedAndFinishNothing() {
        rig.send(seal(1), simplices("01"), valuesFrom(1, 0, 5, 6, 7), valuesFrom(2, 0, 6));
        assertThat(rig.events()).isEmpty();
        assertThat(only(FrameSummary.class, rig.send(values(0, 1)).events()))
                .extracting(FrameSummary::getIgnored)
                .containsExactly(2L);
        assertThat(rig.send(valuesFrom(9, 0, 1)).events()).isEmpty();
    }

    @Test
    void anEmptyComplexHasAnEmptyFrame() {
        assertThat(rig.send(seal(0), values(0)).events())
                .containsExactly(new FrameSummary(ID, 0L, 0L, List.of(), List.of(), null, 0, 0, 0L, 0L));
    }

    @Test
    void negativeZeroRepeatsZero() {
        rig.send(seal(1), simplices("01"), values(0, 0.0), values(0, -0.0, -0.0), values(0, 0.0, 0.0));
        assertThat(rig.events()).hasSize(3).last().isInstanceOf(FrameSummary.class);
    }

    @Test
    void framesLongPastAreStillNotPublishedTwice() {
        rig.send(seal(1), simplices("01"));
        LongStream.range(0, 60).forEach(frame -> rig.send(values(frame, frame, 7)));
        assertThat(frames(rig.events())).hasSize(60);
        LongStream.range(0, 60).forEach(frame -> rig.send(values(frame, frame, 7)));
        assertThat(rig.events()).isEmpty();
        assertThat(rig.send(values(52, 0, 0)).rejection().getCode()).isEqualTo("CONFLICT");
    }

    @Test
    void ofFramesWithGapsTheLowestAreForgottenAndRefused() {
        rig.send(seal(1), simplices("0"));
        LongStream.rangeClosed(0, 1024).forEach(frame -> rig.send(values(10 * frame, 1)));
        assertThat(frames(rig.events())).hasSize(1025);
        assertThat(rig.restart().send(values(10, 1), values(0, 1)).rejection())
                .returns("CLOSED", Rejection::getCode)
                .returns(0L, Rejection::getFrame);
    }

    @ParameterizedTest
    @CsvSource({
        "RIGHT_CHILD,,0 1 12 13 123",
        "EXTRACT_RAW,,0 1 12",
        "RIGHT_CHILD,0,0 1 12",
        "RIGHT_CHILD,1,0",
        "EXTRACT,1,0 1 12",
        "EXTRACT,9,1"
    })
    void theSealChoosesAlgorithmAndThreshold(Algorithm algorithm, Double threshold, String expected) {
        ComplexSeal seal = seal(2);
        seal.setAlgorithm(algorithm);
        seal.setPersistence(threshold);
        rig.send(seal, simplices("023 123")).restart().send(values(0, 0, 1, 2, 3));
        assertThat(criticalCells(rig.events())).isEqualTo(expected);
    }

    @Test
    void aThresholdGivesPartnersAndBettiNumbers() {
        ComplexSeal seal = seal(2, options -> options.setPersistence(2.5));
        seal.setPublishGradient(false);
        assertThat(rig.send(seal, simplices("01 12"), values(0, 1, 5, 2)).events())
                .containsExactly(
                        new CriticalCell(ID, 0L, 0L, 0, List.of(0L), 0L, null, List.of(), 1.0, true, null, null),
                        new CriticalCell(
                                ID, 0L, 0L, 0, List.of(2L), 2L, null, List.of(), 2.0, false, 3.0, List.of(1L, 2L)),
                        new CriticalCell(
                                ID, 0L, 0L, 1, List.of(1L, 2L), 1L, null, List.of(), 5.0, false, 3.0, List.of(2L)),
                        new FrameSummary(ID, 0L, 0L, List.of(3L, 2L), List.of(2L, 1L), List.of(1L, 0L), 0, 0, 0L, 0L));
    }

    @Test
    void featuresAreTrackedOnAGivenMeshAndTheirIdsAreNotUsedAgain() {
        ComplexSeal seal = seal(4, options -> options.setPersistence(1.0));
        seal.setTrackFeatures(true);
        seal.setFrameCount(3L);
        rig.send(seal, simplices("01 12 23 34"));
        assertThat(peaks(rig.send(values(0, 9, 5, 1, 0, 0.5)))).containsExactly("1 APPEARED at 0");
        assertThat(peaks(rig.restart().send(values(1, 5, 9, 4, 0, 3))))
                .containsExactly("1 CONTINUED at 1", "3 APPEARED at 4");
        assertThat(peaks(rig.send(values(2, 5, 9, 4, 3, 0)))).containsExactly("1 CONTINUED at 1", "3 VANISHED at 4");
        rig.send(revised(1, seal), revised(1, simplices("01 12 23 34")), revised(1, values(0, 9, 5, 1, 0, 0)));
        assertThat(peaks(rig)).containsExactly("5 APPEARED at 0");
    }

    private static List<String> peaks(Rig rig) {
        return only(FeatureEvent.class, rig.events()).stream()
                .filter(feature -> feature.getKind() == FeatureKind.PEAK)
                .map(peak -> peak.getTrackId() + " " + peak.getChange() + " at " + peak.getVertex())
                .toList();
    }
}
