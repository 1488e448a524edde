package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.criticalCells;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.values;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.morsestreams.Amended;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.GradientReplica;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.VertexValues;

/** An amended frame gives what the whole frame would. */
class AmendedFramesTest {
    /** Changes the vertices from {@code first} on. */
    private static VertexValues amend(long frame, Long base, Long changeCount, long first, double... values) {
        VertexValues record = Inputs.valuesFrom(first, frame, values);
        record.setBase(base);
        record.setChangeCount(changeCount);
        return record;
    }

    /** The path 0, 1, 2 with deltas, after its rising frame 0. */
    private static Rig path(Object... settings) {
        Rig rig = new Rig(settings)
                .send(simplices("01 12"), seal(2, seal -> seal.setGradientDeltas(true)), values(0, 1, 2, 3));
        assertThat(frames(rig.events())).containsExactly(0L);
        return rig;
    }

    private static void assertRejects(Rig rig, VertexValues record, String code, String... words) {
        Rejection rejection = rig.send(record).rejection();
        assertThat(rejection.getCode()).isEqualTo(code);
        assertThat(rejection.getMessage()).contains(words);
    }

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void inAnyOrderWithRepeatsAndRestarts(@ForAll long seed) {
        Random random = new Random(seed);
        ComplexSeal options = Analyses.options(random.nextBoolean() ? null : (double) random.nextInt(3));
        boolean hasThreshold = options.getPersistence() != null;
        options.setAlgorithm(Algorithm.values()[random.nextInt(4) > 0 ? 0 : random.nextInt(hasThreshold ? 3 : 2)]);
        options.setTrackFeatures(hasThreshold);
        options.setGradientDeltas(random.nextInt(3) > 0);
        long[][] simplices =
                Complexes.random(random, 5 + random.nextInt(20), 3 + random.nextInt(20), 1 + random.nextInt(4));
        Amended frames = Amended.random(options, simplices, 2 + random.nextInt(14), random);
        List<SpecificRecord> events;
        try (Rig rig = new Rig(Limit.CACHE_BYTES.setting(), random.nextBoolean() ? 1 : 1 << 20)) {
            rig.serdes.eventCost = Duration.ofMillis(random.nextInt(20));
            List<SpecificRecord> records = scrambled(frames.chain(), random);
            for (SpecificRecord record : records) {
                rig.send(record);
                if (random.nextInt(3) == 0) {
                    rig.jump(Duration.ofMillis(20));
                }
                if (random.nextInt(records.size()) < 3) {
                    rig.restart();
                }
            }
            events = rig.settle().events();
        }
        assertThat(events).isEqualTo(Analyses.events(frames.chain()));
        List<SpecificRecord> whole = Analyses.events(frames.whole());
        assertThat(applied(events, options.getGradientDeltas())).isEqualTo(applied(whole, false));
        assertThat(besidesChunks(events)).isEqualTo(besidesChunks(whole));
    }

    /** A whole frame stays behind the frames before it. All else is in parts, of which some come twice, in any order. */
    private static List<SpecificRecord> scrambled(Submission chain, Random random) {
        List<SpecificRecord> sent = new ArrayList<>();
        List<SpecificRecord> run = new ArrayList<>();
        for (SpecificRecord record : recordsOf(chain)) {
            if (!(record instanceof VertexValues frame)) {
                run.add(record);
                continue;
            }
            if (frame.getBase() == null && frame.getFrame() > 0) {
                Collections.shuffle(run, random);
                sent.addAll(run);
                run.clear();
            }
            int size = frame.getValues().size();
            int cut = random.nextInt(size + 1);
            for (int[] range : List.of(new int[] {0, cut}, new int[] {cut, size}, new int[] {cut / 2, cut})) {
                run.add(VertexValues.newBuilder(frame)
                        .setVertices(frame.getVertices().subList(range[0], range[1]))
                        .setValues(frame.getValues().subList(range[0], range[1]))
                        .build());
            }
        }
        Collections.shuffle(run, random);
        sent.addAll(run);
        return sent;
    }

    /** Each frame's arrows. A delta may add none that is there, and remove none that is not. */
    private static List<Set<List<Long>>> applied(List<SpecificRecord> events, boolean mayHaveDeltas) {
        List<Set<List<Long>>> frames = new ArrayList<>();
        Set<List<Long>> arrows = new HashSet<>();
        for (SpecificRecord event : events) {
            if (event instanceof GradientChunk chunk) {
                if (chunk.getBase() != null && chunk.getIndex() == 0) {
                    assertThat(mayHaveDeltas).isTrue();
                    arrows.addAll(frames.get(Math.toIntExact(chunk.getBase())));
                }
                assertThat(chunk.getHeads()).allMatch(arrow -> arrows.add(List.copyOf(arrow)));
                assertThat(chunk.getRemoved()).allMatch(arrow -> arrows.remove(List.copyOf(arrow)));
            } else if (event instanceof FrameSummary) {
                frames.add(Set.copyOf(arrows));
                arrows.clear();
            }
        }
        return frames;
    }

    private static List<String> besidesChunks(List<SpecificRecord> events) {
        return events.stream()
                .filter(event -> !(event instanceof GradientChunk))
                .map(event -> event.toString().replaceFirst("\"chunks\": \\d+", ""))
                .toList();
    }

    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void aReplicaThatJoinsLateStartsAtTheNextWholeFrame(@ForAll long seed) {
        Random random = new Random(seed);
        ComplexSeal options = Analyses.options(null);
        options.setGradientDeltas(true);
        Amended frames = Amended.random(options, Complexes.grid(random.nextInt(8) == 0 ? 70 : 5, 60), 12, random);
        List<SpecificRecord> events = Analyses.events(frames.chain());
        List<GradientChunk> allChunks = only(GradientChunk.class, events);
        Deque<GradientChunk> chunks = new ArrayDeque<>(allChunks.subList(random.nextInt(3), allChunks.size()));
        Deque<FrameSummary> summaries =
                new ArrayDeque<>(only(FrameSummary.class, events).subList(random.nextInt(2), 12));
        long firstFrame = summaries.element().getFrame();
        long firstWhole = chunks.stream()
                .filter(chunk -> chunk.getBase() == null && chunk.getIndex() == 0 && chunk.getFrame() >= firstFrame)
                .mapToLong(GradientChunk::getFrame)
                .findFirst()
                .orElse(12);
        List<Set<List<Long>>> seen = new ArrayList<>();
        GradientReplica replica = new GradientReplica((summary, arrows) -> seen.add(Set.copyOf(arrows)));
        while (!chunks.isEmpty() || !summaries.isEmpty()) {
            replica.accept(
                    summaries.isEmpty() || (!chunks.isEmpty() && random.nextBoolean())
                            ? chunks.remove()
                            : summaries.remove());
        }
        assertThat(seen.equals(applied(Analyses.events(frames.whole()), false).subList((int) firstWhole, 12)))
                .isTrue();
    }

    @Test
    void aDeltaHoldsOnlyWhatIsNewAndWhatIsGone() {
        try (Rig rig = path()) {
            List<SpecificRecord> events = rig.send(amend(5, 0L, 2L, 2, 0, 7)).events();
            assertThat(only(GradientChunk.class, events))
                    .containsExactly(new GradientChunk(
                            ID, 0L, 5L, 0, List.of(List.of(2L, 1L)), 0L, List.of(List.of(0L, 1L), List.of(1L, 2L))));
            assertThat(criticalCells(events)).isEqualTo("0 2 01");
            assertThat(only(FrameSummary.class, events).get(0).getIgnored()).isEqualTo(1);
            assertThat(only(GradientChunk.class, rig.send(amend(6, 5L, 0L, 0)).events()))
                    .containsExactly(new GradientChunk(ID, 0L, 6L, 0, List.of(), 5L, List.of()));
        }
    }

    @Test
    void faultsAreRejectedWithWhatToChangeAndAWholeFrameGoesOn() {
        try (Rig rig = path()) {
            assertRejects(rig, amend(1, 0L, null, 0, 5), "INVALID_VALUE", "set both");
            assertRejects(rig, amend(1, 1L, 1L, 0, 5), "INVALID_VALUE", "base 1 is not before frame 1");
            assertRejects(rig, amend(1, 0L, -1L, 0), "INVALID_VALUE", "0 or more");
            assertRejects(rig, amend(1, 0L, 1L, 0, 5, 6), "MORE_THAN_SEALED", "changeCount of 1");
            assertThat(rig.send(amend(1, 0L, 2L, 0, 5)).events()).isEmpty();
            assertRejects(rig, values(1, 5, 2, 3), "CONFLICT", "had base 0 and changeCount 2", "has no base");
            assertRejects(rig, amend(1, 0L, 3L, 1, 5), "CONFLICT", "has base 0 and changeCount 3");
            assertThat(frames(rig.send(amend(1, 0L, 2L, 1, 4)).events())).containsExactly(1L);
            assertRejects(rig, amend(1, 0L, 2L, 2, 9), "MORE_THAN_SEALED", "without vertex 2");
            assertRejects(rig, amend(2, 0L, 1L, 0, 9), "CONFLICT", "base 0", "frame 1 has followed it");
            assertThat(frames(
                            rig.send(values(3, 3, 2, 1), amend(4, 3L, 1L, 0, 0)).events()))
                    .containsExactly(3L, 4L);
            assertRejects(rig, amend(3, 1L, 1L, 0, 3), "CONFLICT", "had no base");
        }
    }

    @Test
    void anAmendmentThatIsOvertakenIsDroppedAtOnce() {
        try (Rig rig = path()) {
            List<SpecificRecord> events =
                    rig.send(amend(1, 0L, 2L, 0, 5), values(2, 3, 2, 1)).events();
            assertThat(frames(events)).containsExactly(2L);
            assertThat(only(Rejection.class, events)).singleElement().satisfies(rejection -> {
                assertThat(rejection.getFrame()).isEqualTo(1);
                assertThat(rejection.getMessage()).contains("frame 2 has followed it");
            });
        }
    }

    @Test
    void aBaseThatNeverComesIsNamed() {
        try (Rig rig = path()) {
            Rejection timeout = rig.send(amend(8, 7L, 2L, 0, 5))
                    .restart()
                    .pass(Duration.ofMinutes(11))
                    .rejection();
            assertThat(timeout.getCode()).isEqualTo("TIMEOUT");
            assertThat(timeout.getMessage()).contains("lacked 1 of its 2 changes and its base, frame 7");
        }
    }

    @Test
    void aFrameThatWasRejectedCannotBeAmended() {
        ComplexSeal options = Analyses.options(0.0);
        options.setAlgorithm(Algorithm.EXTRACT);
        try (Rig rig = new Rig(Limit.WORK_STEPS.setting(), 1).send(recordsOf(Inputs.grid(options, 6, 1)))) {
            Rejection first = rig.until(events -> !events.isEmpty()).rejection();
            assertThat(first.getCode()).isEqualTo("LIMIT_EXCEEDED");
            assertThat(first.getMessage()).endsWith("send it under a new frame number");
            assertRejects(rig.restart(), amend(1, 0L, 0L, 0), "CONFLICT", "its base, frame 0, was rejected");
            assertRejects(rig, amend(2, 0L, 0L, 0), "CONFLICT", "frame 1 has followed it; send a whole one");
        }
    }

    @Test
    void aWaitingAmendmentTakesTheTraceOfTheRecordThatFinishesItsBase() {
        String trace = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
        try (Rig rig = path()) {
            rig.send(amend(2, 1L, 1L, 0, 5)).traced(trace).send(values(1, 3, 2, 1));
            rig.traced(null).send(amend(3, 2L, 0L, 0));
            assertThat(rig.traces()).containsExactly("0 null", "1 " + trace, "2 " + trace, "3 null");
        }
    }

    @Test
    void aLongChainDoesNotGrowTheStateAndDeletingLeavesNothing() {
        try (Rig rig = new Rig().send(recordsOf(Inputs.grid(Analyses.options(null), 10, 1)))) {
            Random random = new Random(1);
            int[] most = new int[2];
            for (long frame = 1; frame <= 600; frame++) {
                rig.send(amend(frame, frame - 1, 2L, random.nextInt(99), random.nextDouble(), random.nextDouble()));
                int bytes = rig.changelogs.ofComplexes().stream()
                        .mapToInt(String::length)
                        .sum();
                most[frame <= 100 ? 0 : 1] = Math.max(bytes, most[frame <= 100 ? 0 : 1]);
            }
            assertThat(frames(rig.events())).hasSize(601);
            assertThat(most[1]).isLessThan(most[0] * 12 / 10);
            rig.jump(Duration.ofSeconds(1)).sendBytes("morse.seals", ID, null).settle();
            assertThat(rig.changelogs.ofComplexes()).isEmpty();
        }
    }
}
