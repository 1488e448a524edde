package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.Complexes;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;

/** A bad record becomes one rejection that names it, changes nothing, and does not stop what follows. */
class BadRecordsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @AutoClose
    private final Rig rig = new Rig();

    private ComplexSeal seal;

    /** Half of a complex, so that there is something to contradict and something to spoil. */
    @BeforeEach
    void begin() {
        seal = seal(2, options -> options.setSiteCount(2L));
        rig.send(seal, simplices("01"), sites(site(0, "a", 1.0, 2.0)), values(0, 1))
                .pass(Duration.ofSeconds(3));
    }

    /** Where a record holds several things, a good one comes before the bad one. */
    static Stream<Arguments> badRecords() {
        return Stream.of(
                arguments(simplices(new long[] {1, 3}, new long[0]), "INVALID_SIMPLEX", "simplices[1] is empty"),
                arguments(simplices("13 232"), "INVALID_SIMPLEX", "repeats vertex 2"),
                arguments(simplices("13 14"), "MORE_THAN_SEALED", "simplexCount is 2"),
                arguments(simplices(Complexes.simplex(59)), "LIMIT_EXCEEDED", "morse.limit.simplex.vertices"),
                arguments(sites(site(5, "x"), site(6, "y")), "MORE_THAN_SEALED", "siteCount is 2"),
                arguments(sites(site(5, "x"), site(6, "y", 1.0)), "INVALID_SITE", "site 6"),
                arguments(sites(site(5, "x", Double.NaN, 1.0)), "INVALID_SITE", "NaN"),
                arguments(sites(site(5, "x".repeat(257))), "LIMIT_EXCEEDED", "morse.limit.id.length"),
                arguments(sites(site(5, "x"), site(0, "a", 1.0, 3.0)), "CONFLICT", "site 0"),
                arguments(sites(site(5, "a")), "CONFLICT", "both named 'a'"),
                arguments(new Simplices(ID, 0L, List.of(List.of(1L, 3L)), List.of(site(0, "z"))), "CONFLICT", "site 0"),
                arguments(valuesFrom(1, 0, 7, INFINITY), "INVALID_VALUE", "vertex 2"),
                arguments(values(1, -INFINITY), "INVALID_VALUE", "vertex 0"),
                arguments(valuesOf(List.of(1L, 2L), 7.0), "INVALID_VALUE", "2 vertices but 1 values"),
                arguments(valuesOf(List.of(1L, 0L), 7.0, 8.0), "CONFLICT", "vertex 0 has the value 1.0"),
                arguments(valuesOf(List.of(1L, 1L), 7.0, 8.0), "CONFLICT", "vertex 1"),
                arguments(values(0, Double.NaN), "CONFLICT", "vertex 0"),
                arguments(seal(2), "CONFLICT", "another seal"),
                arguments(named("", seal(1)), "INVALID_ID", "complexId"),
                arguments(named("x".repeat(257), seal(1)), "LIMIT_EXCEEDED", "morse.limit.id.length"));
    }

    static Stream<Arguments> badSeals() {
        return Stream.of(
                badSeal(seal(-1), "simplexCount"),
                badSeal(seal(1, seal -> seal.setSiteCount(-1L)), "siteCount"),
                badSeal(seal(1, seal -> seal.setFrameCount(0L)), "frameCount"),
                badSeal(seal(1, seal -> seal.setPersistence(-0.5)), "persistence must be 0 or more"),
                badSeal(seal(1, seal -> seal.setPersistence(Double.NaN)), "persistence must be 0 or more"),
                badSeal(seal(1, seal -> seal.setTrackFeatures(true)), "trackFeatures needs a threshold"),
                badSeal(seal(1, seal -> seal.setAlgorithm(Algorithm.EXTRACT)), "set persistence"),
                badSeal(networkSeal(0, sensors -> {}), "siteCount"),
                badSeal(networkSeal(3, sensors -> sensors.setWindowMs(0L)), "windowMs"),
                badSeal(networkSeal(3, sensors -> sensors.setGraceMs(-1L)), "graceMs"),
                badSeal(networkSeal(3, sensors -> sensors.setHoldMs(-1L)), "holdMs"),
                badSeal(networkSeal(3, sensors -> sensors.setIdleMs(0L)), "idleMs"),
                badSeal(networkSeal(3, sensors -> sensors.setMaxEdge(Double.NaN)), "maxEdge"),
                badSeal(networkSeal(3, sensors -> sensors.setMeshing(Meshing.GIVEN)), "needs simplices"));
    }

    private static Arguments badSeal(ComplexSeal seal, String words) {
        return arguments(named("other", seal), "INVALID_SEAL", words);
    }

    private static VertexValues valuesOf(List<Long> vertices, Double... values) {
        return new VertexValues(ID, 0L, 0L, vertices, List.of(values));
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource({"badRecords", "badSeals"})
    void aRecordThatBreaksARule(SpecificRecord record, String code, String words) {
        Rejection rejection = refused(() -> rig.send(record), code, words);
        assertThat(rejection.getTopic()).isEqualTo(new Topics("morse.").of(record.getClass()));
        assertThat(rejection.getPartition()).isZero();
    }

    static Stream<byte[]> notRecords() {
        return Stream.of(null, new byte[0], new byte[] {0, 0}, "{}".getBytes(UTF_8), new byte[] {0, 9, 9, 9, 9, 0});
    }

    @ParameterizedTest
    @MethodSource("notRecords")
    void bytesThatAreNoRecord(byte[] value) {
        assertThat(refused(() -> rig.sendBytes("morse.vertex-values", ID, value), "UNDECODABLE", " "))
                .returns(ID, Rejection::getComplexId)
                .returns(1L, Rejection::getOffset);
    }

    @Test
    void aRecordOnTheWrongTopic() {
        byte[] value =
                rig.serdes.plain().forRecord(ComplexSeal.class).serializer().serialize("morse.seals", seal);
        assertThat(refused(() -> rig.sendBytes("morse.simplices", null, value), "UNDECODABLE", "Simplices"))
                .returns(null, Rejection::getComplexId);
    }

    @Test
    void aStrayRecordOnTheInternalTopic() {
        refused(() -> rig.sendBytes("morse.rerouted", ID, "hello".getBytes(UTF_8)), "UNDECODABLE", "input topics");
    }

    @Test
    void aSealForFewerSimplicesThanHaveCome() {
        rig.send(revised(1, simplices("01 12")));
        assertThat(refused(() -> rig.send(revised(1, seal(1))), "MORE_THAN_SEALED", "2 distinct simplices"))
                .returns(1L, Rejection::getRevision);
    }

    @Test
    void aFinishedComplexRefusesChangesToo() {
        finish();
        List<String> before = rig.pass(Duration.ofSeconds(1)).changelogs.ofComplexes();
        rig.send(simplices("02"), values(0, 1, 5, 3), seal(3), round(0, 1));
        assertThat(rig.events())
                .extracting("code")
                .containsExactly("MORE_THAN_SEALED", "CONFLICT", "CONFLICT", "WRONG_INPUT");
        assertThat(rig.changelogs.ofComplexes()).isEqualTo(before);
    }

    @Test
    void aClosedComplexTellsNewDataFromRepeats() {
        rig.send(revised(1, seal(1, options -> options.setFrameCount(1L))), revised(1, simplices("01")));
        rig.send(revised(1, values(0, 1, 2))).events();
        List<String> before = rig.restart().changelogs.ofComplexes();
        rig.send(revised(1, simplices("02")), revised(1, values(0, 1, 3)), revised(1, seal(1)), round(0, 1));
        assertThat(rig.events()).extracting("code").containsExactly("CLOSED", "CONFLICT", "CLOSED", "CLOSED");
        assertThat(rig.changelogs.ofComplexes()).isEqualTo(before);
    }

    private Rejection refused(Runnable sending, String code, String words) {
        List<String> before = rig.changelogs.ofComplexes();
        sending.run();
        Rejection rejection = rig.rejection();
        assertThat(rejection.getCode()).isEqualTo(code);
        assertThat(rejection.getMessage()).contains(words);
        assertThat(rig.changelogs.ofComplexes()).isEqualTo(before);
        assertThat(rig.meters()
                        .get("morse.rejections")
                        .tag("code", code)
                        .counter()
                        .count())
                .isOne();
        finish();
        return rejection;
    }

    /** With no restart, so that anything a bad record left in the heap would show. */
    private void finish() {
        List<SpecificRecord> events = rig.send(simplices("12"), sites(site(1, "b")), valuesFrom(1, 0, 5, 2))
                .events();
        assertThat(only(Rejection.class, events)).isEmpty();
        assertThat(only(CriticalCell.class, events))
                .extracting(CriticalCell::getName, CriticalCell::getValue)
                .containsExactly(tuple("a", 1.0), tuple(null, 2.0), tuple("b", 5.0));
    }
}
