package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.morsestreams.analysis.Analyses.events;
import static org.morsestreams.analysis.Analyses.options;
import static org.morsestreams.analysis.RejectionCode.CONFLICT;
import static org.morsestreams.analysis.RejectionCode.INVALID_ID;
import static org.morsestreams.analysis.RejectionCode.INVALID_SEAL;
import static org.morsestreams.analysis.RejectionCode.INVALID_SIMPLEX;
import static org.morsestreams.analysis.RejectionCode.INVALID_SITE;
import static org.morsestreams.analysis.RejectionCode.INVALID_VALUE;
import static org.morsestreams.analysis.RejectionCode.LIMIT_EXCEEDED;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morsestreams.Complexes;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

class RefusalsTest {
    private final RecordChecks checks = new RecordChecks(Limits.defaults());

    private static void assertRefused(RejectionCode code, String saying, Runnable action) {
        RejectedException refusal = catchThrowableOfType(RejectedException.class, action::run);
        assertThat(refusal).as(saying).hasMessageContaining(saying);
        assertThat(refusal.code()).isEqualTo(code);
    }

    private void assertSealRefused(String saying, Consumer<ComplexSeal> change) {
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 1);
        seal.setSiteCount(1);
        checks.seal(seal);
        change.accept(seal);
        assertRefused(INVALID_SEAL, saying, () -> checks.seal(seal));
    }

    @Test
    void sealsThatMakeNoSense() {
        assertSealRefused("simplexCount", seal -> seal.setSimplexCount(-1));
        assertSealRefused("siteCount must", seal -> seal.setSiteCount(-1));
        assertSealRefused("needs named sites", seal -> seal.setSiteCount(0));
        assertSealRefused("frameCount", seal -> seal.setFrameCount(0L));
        assertSealRefused("persistence must", seal -> seal.setPersistence(-1.0));
        assertSealRefused("persistence must", seal -> seal.setPersistence(Double.NaN));
        assertSealRefused("trackFeatures needs", seal -> seal.setPersistence(null));
        assertSealRefused("windowMs", seal -> seal.getSensors().setWindowMs(0));
        assertSealRefused("graceMs", seal -> seal.getSensors().setGraceMs(Long.MAX_VALUE));
        assertSealRefused("holdMs", seal -> seal.getSensors().setHoldMs(-1));
        assertSealRefused("idleMs", seal -> seal.getSensors().setIdleMs(0L));
        assertSealRefused("maxEdge must", seal -> seal.getSensors().setMaxEdge(Double.NaN));
        assertSealRefused("takes no simplices", seal -> seal.setSimplexCount(1));
        assertSealRefused("needs simplices", seal -> seal.getSensors().setMeshing(Meshing.GIVEN));
        assertSealRefused("maxEdge needs", seal -> {
            seal.getSensors().setMeshing(Meshing.GIVEN);
            seal.getSensors().setMaxEdge(1.0);
        });
        ComplexSeal extract = options(null);
        extract.setAlgorithm(Algorithm.EXTRACT);
        assertRefused(INVALID_SEAL, "needs its p", () -> checks.seal(extract));
    }

    @Test
    void malformedIdsSimplicesAndValues() {
        assertRefused(INVALID_ID, "empty", () -> checks.id(""));
        assertRefused(INVALID_SIMPLEX, "simplices[4] is empty", () -> checks.simplex(List.of(), 4));
        assertRefused(INVALID_SIMPLEX, "repeats vertex 3", () -> checks.simplex(List.of(3L, 1L, 3L), 0));
        assertRefused(
                LIMIT_EXCEEDED,
                "60 vertices",
                () -> checks.simplex(LongStream.range(0, 60).boxed().toList(), 0));
        assertRefused(
                INVALID_VALUE,
                "1 vertices but 0",
                () -> checks.values(new VertexValues("c", 0L, 0L, List.of(1L), List.of())));
        assertThat(checks.simplex(List.of(3L, -1L), 0)).containsExactly(-1, 3);
    }

    @Test
    void framesThatCannotBeAnalysed() {
        assertRefused(
                INVALID_VALUE,
                "vertex 1 has no value in frame 5",
                () -> events(edge().addFrame(5, new long[] {0, 2}, new double[2])));
        assertRefused(
                INVALID_VALUE,
                "vertex 1 has an infinite",
                () -> events(edge().addFrame(5, new long[] {0, 1}, new double[] {0, Double.NEGATIVE_INFINITY})));
        assertRefused(
                CONFLICT,
                "vertex 0 has two values",
                () -> events(edge().addFrame(5, new long[] {0, 1, 0}, new double[] {1, 2, 3})));
    }

    private static Submission edge() {
        return new Submission(options(null), new SimplexList().add(0, 1), new Sites());
    }

    @Test
    void sitesThatAreMalformedOrContradictEachOther() {
        Site site = new Site(1L, "a", List.of(0.0, 0.0));
        assertThat(checks.sites(List.of(site, new Site(1L, "a", List.of(-0.0, 0.0))))
                        .size())
                .isOne();
        assertRefused(INVALID_SITE, "1 coordinates", () -> checks.sites(List.of(new Site(1L, "a", List.of(0.0)))));
        assertRefused(INVALID_SITE, "NaN", () -> checks.sites(List.of(new Site(1L, "a", List.of(0.0, Double.NaN)))));
        assertRefused(CONFLICT, "both named 'a'", () -> checks.sites(List.of(site, new Site(2L, "a", List.of()))));
        assertRefused(
                CONFLICT, "another name or position", () -> checks.sites(List.of(site, new Site(1L, "a", List.of()))));
        Sites swapped = checks.sites(List.of(new Site(1L, "a", List.of(40.0, 116.0))));
        assertRefused(
                INVALID_SITE,
                "longitude comes first",
                () -> events(new Submission(Analyses.network(Meshing.GEOGRAPHIC, 1), new SimplexList(), swapped)));
    }

    @ParameterizedTest
    @EnumSource(names = {"ID_LENGTH", "SIMPLEX_VERTICES", "CELLS", "COMPLEX_BYTES", "WORK_STEPS"})
    void aLimitNamesTheSettingThatRaisesIt(Limit limit) {
        Submission cube = new Submission(options(0.5), SimplexList.of(Complexes.grid(5, 5, 5)), new Sites())
                .addFrame(
                        0,
                        LongStream.range(0, 125).toArray(),
                        new Random(1).doubles(125).toArray());
        Limits tight = Limits.from(Map.of(limit.setting(), limit == Limit.CELLS ? 500 : 3));
        assertRefused(LIMIT_EXCEEDED, "raise " + limit.setting(), () -> LocalAnalysis.run(cube, tight, event -> {}));
    }

    @Test
    void aLimitMustBeAWholeNumberAboveZero() {
        for (String bad : List.of("0", "-1", "1.5", "", "many", "99999999999999999999")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Limits.from(Map.of("morse.limit.cells", bad)))
                    .withMessageContaining("morse.limit.cells");
        }
    }
}
