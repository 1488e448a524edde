package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.analysis.Analyses.only;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Complexes;
import org.morsestreams.SharedStack;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.topics.TopicSetup;

@Timeout(240)
class MorseServiceIT {
    @TempDir
    Path folder;

    private MorseSettings settings(String prefix, String stateFolder) {
        return settings(prefix, stateFolder, Map.of("morse.partitions", 3));
    }

    private MorseSettings settings(String prefix, String stateFolder, Map<String, Object> more) {
        Map<String, Object> all = SharedStack.settings(prefix);
        all.putAll(more);
        all.put("state.dir", folder.resolve(stateFolder).toString());
        return MorseSettings.from(all);
    }

    @Test
    void finishesAComplexThatAnotherInstanceBeganOnAnyPartition() throws Exception {
        int side = 150;
        ComplexSeal options = new ComplexSeal("grid", 0L, 0L, 0L, null, 0.1, Algorithm.RIGHT_CHILD, true, true, null);
        Submission submission = new Submission(options, SimplexList.of(Complexes.grid(side, side)), new Sites());
        long[] ids = LongStream.range(0, side * side).toArray();
        submission.addFrame(0, ids, new Random(1).doubles(ids.length).toArray());
        List<SpecificRecord> input = new ArrayList<>();
        submission.forEachRecord(input::add);
        List<SpecificRecord> expected = new ArrayList<>();
        LocalAnalysis.run(submission, Limits.defaults(), expected::add);

        try (MorseService first = MorseService.start(settings("restart.", "first"));
                BrokerProbe probe = new BrokerProbe(settings("restart.", "unused"))) {
            assertThat(first.awaitRunning(Duration.ofSeconds(90))).isTrue();
            probe.scatter(input.subList(0, 4));
            BrokerProbe.await(() -> first.queries()
                    .status("grid")
                    .filter(status -> status.lacking().toString().contains("28016 of 44402 simplices"))
                    .isPresent());
        }
        try (MorseService second = MorseService.start(settings("restart.", "second"));
                BrokerProbe probe = new BrokerProbe(settings("restart.", "unused"))) {
            probe.scatter(input.subList(3, input.size()));
            assertThat(probe.read(expected.size()).stream()
                            .map(Object::toString)
                            .sorted())
                    .containsExactlyElementsOf(
                            expected.stream().map(Object::toString).sorted().toList());
            assertThat(second.queries().latestFrame("grid").orElseThrow().summary())
                    .hasToString(expected.get(expected.size() - 1).toString());
        }
    }

    /** A bad record that was taken twice would be rejected twice, and a good one that was skipped would be lacking. */
    @Test
    void takesEachRecordOfABundleOnceThroughCrashesInTheMiddleOfABacklog() throws Exception {
        long[][] triangles = Complexes.grid(300, 300);
        List<SpecificRecord> input = new ArrayList<>();
        List<Integer> bad = new ArrayList<>();
        for (int i = 0; i < triangles.length; i++) {
            if (i % 97 == 0) {
                bad.add(input.size());
                input.add(Inputs.simplices("11"));
            }
            input.add(Inputs.simplices(triangles[i]));
        }
        input.add(Inputs.seal(triangles.length, seal -> seal.setPublishGradient(false)));
        input.add(
                Inputs.values(0, LongStream.range(0, 300 * 300).asDoubleStream().toArray()));
        // Commits so often that they fall between the bundles of one poll.
        MorseSettings settings = settings("bundles.", "state", Map.of("morse.partitions", 1, "commit.interval.ms", 1));
        TopicSetup.prepare(settings.config());
        try (BrokerProbe probe = new BrokerProbe(settings)) {
            List<Long> offsets = probe.burst(input);
            CrashingMeters meters = new CrashingMeters(70_001);
            MorseService service = MorseService.start(settings, meters);
            try (service) {
                List<SpecificRecord> events = probe.read(bad.size() + 2);
                assertThat(only(Rejection.class, events))
                        .extracting(Rejection::getOffset)
                        .containsExactlyElementsOf(
                                bad.stream().map(offsets::get).toList());
                assertThat(only(FrameSummary.class, events))
                        .singleElement()
                        .satisfies(
                                summary -> assertThat(summary.getCells().get(2)).isEqualTo(triangles.length));
                assertThat(meters.crashes()).isGreaterThanOrEqualTo(2);
            }
        }
    }

    @Test
    void aSnapshotHasTheFrameThatItsStatusCounts() throws Exception {
        int frames = 60;
        MorseSettings settings = settings("snapshots.", "state", Map.of("morse.partitions", 1));
        try (MorseService service = MorseService.start(settings);
                BrokerProbe probe = new BrokerProbe(settings)) {
            assertThat(service.awaitRunning(Duration.ofSeconds(90))).isTrue();
            probe.scatter(List.of(Inputs.simplices("012"), Inputs.seal(1)));
            for (int sent = 0; sent < frames; sent++) {
                probe.scatter(List.of(Inputs.values(sent, 1, 2, 3)));
                long counted = 0;
                // No pause, so that reads fall between the writes of one step.
                while (counted <= sent && !Thread.currentThread().isInterrupted()) {
                    Optional<ComplexSnapshot> now = service.queries().snapshot(Inputs.ID);
                    counted = now.map(it -> it.status().framesPublished()).orElse(0L);
                    assertThat(now.flatMap(ComplexSnapshot::latestSummary)
                                    .map(FrameSummary::getFrame)
                                    .orElse(-1L))
                            .isEqualTo(counted - 1);
                }
            }
        }
    }

    @Test
    void refusesInputTopicsWithDifferentPartitionCounts() throws Exception {
        MorseSettings settings = settings("uneven.", "state");
        try (Admin admin = Admin.create(settings.clientProperties())) {
            admin.createTopics(List.of(
                            new NewTopic("uneven.simplices", 2, (short) 1), new NewTopic("uneven.seals", 5, (short) 1)))
                    .all()
                    .get();
            BrokerProbe.await(() -> admin.listTopics().names().get().contains("uneven.seals"));
        }
        assertThatThrownBy(() -> MorseService.start(settings))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("uneven.seals=5, uneven.simplices=2");
    }
}
