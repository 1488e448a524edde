package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.morsestreams.Complexes;
import org.morsestreams.SharedStack;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

@Timeout(180)
class MorseClientIT {
    private static MorseService service;
    private static MorseClient client;

    @BeforeAll
    static void start() {
        service = MorseService.start(settings("client."));
        client = MorseClient.connect(settings("client."));
    }

    @AfterAll
    static void stop() {
        client.close();
        service.close();
    }

    private static MorseSettings settings(String prefix) {
        Map<String, Object> settings = SharedStack.settings(prefix);
        settings.put("morse.partitions", 2);
        return MorseSettings.from(settings);
    }

    /** A path with random values, a third of whose vertices are minima. */
    private static Submission path(String id, long revision, int vertices, int frames) {
        SimplexList edges = new SimplexList();
        LongStream.range(1, vertices).forEach(vertex -> edges.add(vertex - 1, vertex));
        ComplexSeal seal = new ComplexSeal(id, revision, 0L, 0L, null, 0.0, Algorithm.RIGHT_CHILD, true, true, null);
        Submission submission = new Submission(seal, edges, new Sites());
        Random random = new Random(vertices);
        for (int frame = 0; frame < frames; frame++) {
            submission.addFrame(
                    frame,
                    LongStream.range(0, vertices).toArray(),
                    random.doubles(vertices).toArray());
        }
        return submission;
    }

    private static Submission network(String id, long revision, List<Reading> readings) {
        Sites sites = new Sites();
        sites.add(0, "a", 0, 0);
        sites.add(1, "b", 1, 0);
        SensorOptions options = new SensorOptions(1_000L, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, null);
        ComplexSeal seal = new ComplexSeal(id, revision, 0L, 0L, null, 0.0, Algorithm.RIGHT_CHILD, true, true, options);
        return new Submission(seal, new SimplexList(), sites).readings(readings);
    }

    private static Reading reading(String sensor, long second) {
        return new Reading(sensor, Instant.ofEpochSecond(second), (double) second);
    }

    private static void assertSameAsLocal(Submission submission) {
        List<SpecificRecord> local = new ArrayList<>();
        List<SpecificRecord> streamed = new ArrayList<>();
        LocalAnalysis.run(submission, Limits.defaults(), local::add);
        client.submit(submission, streamed::add);
        assertThat(local).isNotEmpty();
        assertThat(takeRejections(streamed)).isEqualTo(takeRejections(local));
        assertThat(streamed).hasSameSizeAs(local);
        for (int index = 0; index < local.size(); index++) {
            assertThat(streamed.get(index)).hasToString(local.get(index).toString());
        }
    }

    private static List<String> takeRejections(List<SpecificRecord> events) {
        List<String> messages = new ArrayList<>();
        events.removeIf(event -> event instanceof Rejection rejection && messages.add(rejection.getMessage()));
        return messages;
    }

    @Test
    void framesLargerThanTheClientsQueuesComeInOrder() {
        assertSameAsLocal(path("long", 0, 40_000, 2));
    }

    @Test
    void rejectionsThatFollowTheLastWindowAreWaitedFor() {
        List<Reading> readings = new ArrayList<>(List.of(reading("a", 1), reading("b", 1), reading("a", 2)));
        LongStream.range(10, 5_000).forEach(second -> readings.add(reading("stranger", second)));
        readings.add(new Reading("b", Instant.parse("2999-01-01T00:00:00Z"), 1.0));
        assertSameAsLocal(network("trailing", 0, readings));
        assertSameAsLocal(network("strangers", 0, List.of(reading("stranger", 1))));
    }

    @Test
    void aResultThatCannotComeEndsWithItsRejection() {
        client.submit(network("late", 0, List.of(reading("a", 100))), event -> {});
        assertThatThrownBy(() -> client.submit(network("late", 1, List.of(reading("a", 1))), event -> {}))
                .isInstanceOfSatisfying(
                        RejectedException.class, e -> assertThat(e.code()).isEqualTo(RejectionCode.LATE_READING));
    }

    @Test
    void laterReadingsComeOutUnderTheRevisionThatTheyWereSentWith() {
        for (long revision = 0; revision < 10; revision++) {
            List<SpecificRecord> events = new ArrayList<>();
            client.submit(network("continued", revision, List.of(reading("a", revision))), events::add);
            assertThat(events).isNotEmpty().extracting("revision").containsOnly(revision);
        }
    }

    @Test
    void theLastRevisionIsFoundAndARepeatEndsInATimeout() {
        assertThat(client.lastRevision("twice")).isEmpty();
        client.submit(path("twice", 4, 5, 1), event -> {});
        assertThat(client.lastRevision("twice")).hasValue(4);
        assertThatThrownBy(() -> client.submit(path("twice", 4, 5, 1), Duration.ofSeconds(1), event -> {}))
                .isInstanceOf(TimeoutException.class);
    }

    @Test
    void aFailedSendIsReported() {
        try (MorseClient sender = MorseClient.connect(settings("client."))) {
            int count = 200_000;
            VertexValues tooLarge =
                    new VertexValues("large", 0L, 0L, Collections.nCopies(count, 1L), Collections.nCopies(count, 1.0));
            assertThatThrownBy(() -> sender.send(tooLarge)).hasMessageContaining("could not be sent");
            assertThatThrownBy(sender::flush).isInstanceOf(KafkaException.class);
        }
    }

    @Test
    void anAbsentServiceIsNoticed() throws InterruptedException {
        MorseSettings other = settings("other.");
        assertThatThrownBy(() -> MorseClient.connect(other)).hasMessageContaining("lacks topics");
        try (MorseService brief = MorseService.start(other)) {
            assertThat(brief.awaitRunning(Duration.ofMinutes(1))).isTrue();
        }
        try (MorseClient alone = MorseClient.connect(other)) {
            assertThatThrownBy(() -> alone.submit(path("unheard", 0, 5, 1), event -> {}))
                    .hasMessageContaining("no service is running");
        }
    }

    @Test
    void amendmentsAreSentAndDeltasApplied() {
        ComplexSeal seal = Analyses.options(null);
        seal.setComplexId("amended");
        seal.setGradientDeltas(true);
        Submission path = new Submission(seal, SimplexList.of(Complexes.path(2)), new Sites())
                .addFrame(0, new long[] {0, 1, 2}, new double[] {1, 2, 3})
                .addAmendedFrame(1, new long[] {0}, new double[] {4});
        assertSameAsLocal(path);
        client.sendAmendment("amended", 0, 2, 1, new long[] {2}, new double[] {0});
        List<Set<List<Long>>> gradients = new ArrayList<>();
        assertThatThrownBy(() -> client.watchGradient("amended", (summary, arrows) -> {
                    gradients.add(Set.copyOf(arrows));
                    if (summary.getFrame() == 2) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(gradients)
                .containsExactly(
                        Set.of(List.of(0L, 1L), List.of(1L, 2L)),
                        Set.of(List.of(1L, 0L), List.of(1L, 2L)),
                        Set.of(List.of(1L, 0L), List.of(2L, 1L)));
    }
}
