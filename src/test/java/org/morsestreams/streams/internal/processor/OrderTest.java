package org.morsestreams.streams.internal.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.internal.processor.SimulatedCluster.SLACK_MS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.morsestreams.Feeds;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;

/** What is published depends on what was sent and when, and not on where it went or on who was running. */
class OrderTest {
    private final Random random = new Random(3);
    private final SimulatedCluster cluster = new SimulatedCluster(4, Map.of(), random).pass(3_000);

    private static List<String> eventsOf(SimulatedCluster cluster, String complexId) {
        return cluster.events.stream()
                .filter(event -> complexId.equals(event.get(0)))
                .map(Object::toString)
                .toList();
    }

    private List<Long> frames() {
        return only(FrameSummary.class, cluster.events).stream()
                .map(FrameSummary::getFrame)
                .toList();
    }

    private void sendToOwner(List<SpecificRecord> records) {
        records.forEach(record -> cluster.send(cluster.ownerOf((String) record.get(0)), record, 0));
    }

    @Property(tries = 40, seed = "12")
    void randomPartitionsDelaysOutagesAndRestartsGiveTheEventsOfAnalyze(@ForAll long seed) {
        Random random = new Random(seed);
        int partitions = 1 + random.nextInt(6);
        Map<String, ?> settings =
                Map.of(Limit.CACHE_BYTES.setting(), random.nextBoolean() ? 1 : 1 << 24, Limit.OPEN_FRAMES.setting(), 4);
        SimulatedCluster cluster = new SimulatedCluster(partitions, settings, random);
        List<Submission> submissions = List.of(
                Feeds.network("net", 3 + random.nextInt(18), 20, random),
                Feeds.trackedMesh("consecutive", 15, 1, random),
                Feeds.trackedMesh("gaps", 15, 10, random));
        List<Deque<SpecificRecord>> unsent = new ArrayList<>();
        submissions.forEach(submission -> unsent.add(new ArrayDeque<>(Feeds.singly(submission))));
        int longestPause = List.of(1, 20, 400).get(random.nextInt(3));
        while (!unsent.isEmpty()) {
            Deque<SpecificRecord> producer = unsent.get(random.nextInt(unsent.size()));
            SpecificRecord record = producer.remove();
            unsent.removeIf(Deque::isEmpty);
            cluster.send(random.nextInt(partitions), record, random.nextInt(4) == 0 ? random.nextLong(SLACK_MS) : 0);
            // Only readings may share a timestamp and still have a set result.
            cluster.pass(record instanceof Readings && random.nextInt(5) > 0 ? 0 : 1 + random.nextInt(longestPause));
            strike(cluster, partitions, random);
        }
        IntStream.range(0, partitions).forEach(cluster::start);
        cluster.pass(6_000);

        for (Submission submission : submissions) {
            assertThat(eventsOf(cluster, submission.seal().getComplexId())).isEqualTo(Feeds.expected(submission));
        }
        assertThat(cluster.heldBytes()).isZero();
    }

    private static void strike(SimulatedCluster cluster, int partitions, Random random) {
        switch (random.nextInt(60)) {
            case 0 -> IntStream.range(0, partitions).forEach(cluster::stop);
            case 1, 2, 3 -> cluster.stop(random.nextInt(partitions));
            case 4, 5, 6, 7, 8, 9 -> cluster.start(random.nextInt(partitions));
            default -> {}
        }
    }

    @Test
    void aLongWaitSpansManySegmentsAndRestarts() {
        Submission network = Feeds.network("net", 100, 60, random);
        int owner = cluster.ownerOf("net");
        cluster.stop((owner + 1) % 4);
        List<SpecificRecord> records = Feeds.singly(network);
        for (int i = 0; i < records.size(); i++) {
            cluster.pass(i % 5 == 0 ? 1 : 0).send(i % 9 == 0 ? (owner + 2) % 4 : owner, records.get(i), 0);
            if (i % 1_500 == 0) {
                cluster.stop(owner);
                cluster.start(owner);
            }
        }
        assertThat(cluster.pass(5_000).heldBytes()).isGreaterThan(4 << 16);
        cluster.start((owner + 1) % 4);
        assertThat(eventsOf(cluster.pass(5_000), "net")).isEqualTo(Feeds.expected(network));
        cluster.delete(owner, "net", 0);
        assertThat(cluster.pass(3_000).storedEntries())
                .as("what keeps the spot ids apart")
                .isOne();
    }

    @Test
    void consecutiveFramesOnOnePartitionWaitForNothingAndSendNoMessage() {
        long before = cluster.messages;
        List<SpecificRecord> records = Feeds.singly(Feeds.trackedMesh("mesh", 5, 1, random));
        sendToOwner(records.subList(0, 2));
        for (int frame = 0; frame < 5; frame++) {
            sendToOwner(List.of(records.get(2 + frame)));
            cluster.pass(100);
            assertThat(frames()).hasSize(frame + 1);
        }
        assertThat(cluster.pass(10_000).messages).isEqualTo(before);
    }

    @Test
    void framesThatQueuedBehindOneThatHadToWaitStopWaitingWithIt() {
        List<SpecificRecord> records = Feeds.singly(Feeds.trackedMesh("mesh", 20, 1, random));
        records.subList(0, 2).forEach(shape -> cluster.send((cluster.ownerOf("mesh") + 1) % 4, shape, 0));
        cluster.pass(200);
        for (SpecificRecord frame : records.subList(2, 22)) {
            sendToOwner(List.of(frame));
            cluster.pass(100);
        }
        assertThat(frames()).hasSize(20);
    }

    @Test
    void aWindowClosesAfterTheSlackAndThenNothingMoreIsSent() {
        sendToOwner(Feeds.singly(Feeds.network("net", 5, 1, random)));
        assertThat(cluster.pass(SLACK_MS).events).isEmpty();
        cluster.pass(300);
        assertThat(frames()).containsExactly(0L);
        long messages = cluster.pass(1_000).messages;
        assertThat(cluster.pass(20_000).messages).isEqualTo(messages);
    }

    @Test
    void noSilenceIsBelievedWhileAPartitionIsDown() {
        Submission network = Feeds.network("net", 8, 1, random);
        network.seal().getSensors().setIdleMs(2_000L);
        List<SpecificRecord> records = Feeds.singly(network);
        int down = (cluster.ownerOf("net") + 1) % 4;
        sendToOwner(records.subList(0, 5));
        cluster.pass(1_500).stop(down);
        records.subList(5, records.size() - 1).forEach(reading -> cluster.send(down, reading, 0));
        assertThat(cluster.pass(60_000).events).isEmpty();

        cluster.start(down);
        assertThat(eventsOf(cluster.pass(8_000), "net")).isEqualTo(Feeds.expected(network));
    }

    @Property(tries = 25, seed = "4")
    void aTombstoneInABacklogDividesTwoLives(@ForAll long seed) {
        Random random = new Random(seed);
        SimulatedCluster cluster = new SimulatedCluster(4, Map.of(), random);
        IntStream.range(0, 4).forEach(cluster::stop);
        List<String> expected = new ArrayList<>();
        for (int life = 0; life < 2; life++) {
            Submission mesh = Feeds.trackedMesh("mesh", 4, 1, random);
            Feeds.singly(mesh).forEach(record -> cluster.pass(1).send(random.nextInt(4), record, 0));
            expected.addAll(Feeds.expected(mesh));
            cluster.pass(1).delete(random.nextInt(4), "mesh", 0);
        }
        cluster.pass(random.nextInt(3_000));
        IntStream.range(0, 4)
                .forEach(partition -> cluster.pass(random.nextInt(500)).start(partition));

        assertThat(eventsOf(cluster.pass(4_000), "mesh")).isEqualTo(expected);
        assertThat(cluster.storedEntries()).isZero();
    }

    @Test
    void deletingEndsTheSpotsAndTheNextLifeHasAFreshClockAndOtherIds() {
        List<SpecificRecord> records = Feeds.singly(Feeds.network("net", 30, 5, random));
        List<String> started = new ArrayList<>();
        for (int life = 0; life < 2; life++) {
            cluster.events.clear();
            sendToOwner(records);
            cluster.pass(1).delete(life, "net", 0);
            cluster.pass(3_000);
            assertThat(frames()).hasSize(5);
            assertThat(only(Rejection.class, cluster.events)).isEmpty();
            List<SpotEvent> spots = only(SpotEvent.class, cluster.events);
            List<String> ids = spots.stream()
                    .filter(spot -> spot.getChange() == SpotChange.STARTED)
                    .map(SpotEvent::getSpotId)
                    .toList();
            assertThat(spots)
                    .filteredOn(spot -> "DELETED".equals(spot.getReason()))
                    .isNotEmpty();
            assertThat(spots)
                    .filteredOn(spot -> spot.getChange() == SpotChange.ENDED)
                    .map(SpotEvent::getSpotId)
                    .containsExactlyInAnyOrderElementsOf(ids);
            started.addAll(ids);
        }
        assertThat(started).doesNotHaveDuplicates();
    }

    @Test
    void aTombstoneThatANewComplexOvertookLeavesItAlone() {
        cluster.delete((cluster.ownerOf("mesh") + 1) % 4, "mesh", 500);
        Submission mesh = Feeds.trackedMesh("mesh", 2, 1, random);
        List<SpecificRecord> records = Feeds.singly(mesh);
        cluster.pass(5);
        sendToOwner(records.subList(0, 3));
        cluster.pass(3_000);
        sendToOwner(records.subList(3, 4));
        assertThat(eventsOf(cluster.pass(100), "mesh")).isEqualTo(Feeds.expected(mesh));
    }

    @Test
    void aTombstoneThatTakesNewerRecordsWithItSaysSo() {
        List<SpecificRecord> records = Feeds.singly(Feeds.trackedMesh("mesh", 2, 1, random));
        sendToOwner(records.subList(0, 3));
        cluster.pass(100).delete((cluster.ownerOf("mesh") + 1) % 4, "mesh", 500);
        cluster.pass(5);
        sendToOwner(records.subList(3, 4));
        assertThat(only(Rejection.class, cluster.pass(3_000).events))
                .singleElement()
                .extracting(Rejection::getMessage)
                .asString()
                .contains("newer than the tombstone");
        assertThat(cluster.storedEntries()).isZero();
    }
}
