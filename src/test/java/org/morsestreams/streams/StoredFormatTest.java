package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.format.StoredFormatException;

/**
 * Opens changelogs that were written in format version 1, in the middle of everything: a complex that is half sent, a
 * frame that is half filled, an open window with a track and a held value, readings that wait, and a closed complex.
 */
class StoredFormatTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/changelogs-v1.txt");

    private static List<SpecificRecord> before() {
        List<SpecificRecord> records =
                new ArrayList<>(Networks.triangle(options -> options.setHoldMs(5 * Inputs.MINUTE)));
        records.addAll(List.of(round(0, 1, 7, 2, 3), round(60, 1, 8), round(61, 2, 9)));
        // Two sensors closed that window in version 1, where it now takes most of them.
        records.add(endOfMinute(0));
        Stream.<SpecificRecord>of(simplices("012"), seal(2), values(0, 1, 4, 7, 2))
                .forEach(record -> records.add(named("half", record)));
        Stream.<SpecificRecord>of(simplices("01 12"), seal(2), values(0, 3, 1, 2), values(1, 5))
                .forEach(record -> records.add(named("open", record)));
        Stream.<SpecificRecord>of(simplices("0"), seal(1, seal -> seal.setFrameCount(1L)), values(0, 1))
                .forEach(record -> records.add(named("closed", record)));
        records.add(named("waiting", round(0, 4, 3, 2, 1)));
        records.add(named("refused", simplices("00")));
        return records;
    }

    private static List<SpecificRecord> after() {
        List<SpecificRecord> records = new ArrayList<>(List.of(
                endOfMinute(1),
                named("half", simplices("123")),
                named("open", values(0, 3, 1, 2)),
                named("open", valuesFrom(1, 1, 6, 4)),
                named("closed", values(0, 1))));
        Networks.triangle(options -> {}).forEach(record -> records.add(named("waiting", record)));
        records.add(named("waiting", endOfMinute(0)));
        return records;
    }

    @Test
    void version1GoesOnAsIfItHadNeverStopped() throws IOException {
        List<SpecificRecord> expected;
        try (Rig rig = new Rig()) {
            rig.send(before()).settle().events();
            expected = rig.send(after()).settle().events();
        }
        assertThat(only(FrameSummary.class, expected))
                .map(FrameSummary::getComplexId)
                .containsExactly(ID, "half", "open", "waiting");

        try (Rig rig = Rig.on(Changelogs.of(Files.readAllLines(VERSION_1)), 1)) {
            assertThat(rig.send(after()).settle().events()).isEqualTo(expected);
        }
    }

    @Test
    void aLaterVersionStopsTheTaskAndRejectsNothing() throws IOException {
        Changelogs logs = Changelogs.of(Files.readAllLines(VERSION_1));
        logs.entries("complexes").values().forEach(value -> value[0] += 2);

        assertThatThrownBy(() -> Rig.on(logs, 1).close())
                .rootCause()
                .isInstanceOf(StoredFormatException.class)
                .hasMessageContaining("version");
    }
}
