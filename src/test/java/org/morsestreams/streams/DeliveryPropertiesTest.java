package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.reading;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.Sample;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** However input is delivered, the events are those of {@link LocalAnalysis}. */
class DeliveryPropertiesTest {
    private static final int SENSORS = 7;

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void orderBatchingRepeatsAndKeysDoNotMatter(
            @ForAll(supplier = Sample.Mixed.class) Sample sample, @ForAll long seed) {
        Random random = new Random(seed);
        Submission submission = submission(sample, random);
        try (Rig rig = Rig.on(new Changelogs(), 1 + random.nextInt(3))) {
            for (SpecificRecord record : scrambled(submission, random)) {
                rig.send(random.nextBoolean() ? null : "key" + random.nextInt(), record, Rig.START);
            }
            assertThat(byFrame(rig.settle().events())).isEqualTo(Analyses.events(submission));
        }
    }

    @Property(tries = 50, seed = "2", shrinking = ShrinkingMode.OFF)
    void bundlesRestartsAndAFullCacheDoNotMatter(
            @ForAll(supplier = Sample.Mixed.class) Sample sample, @ForAll long seed) {
        Random random = new Random(seed);
        Submission submission = submission(sample, random);
        assertThat(byFrame(interrupted(scrambled(submission, random), random))).isEqualTo(Analyses.events(submission));
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    void readingsMayBeReorderedWithinTheGraceAndRepeated(@ForAll long seed) {
        Random random = new Random(seed);
        List<Reading> readings = feed(random);
        Submission network = network(readings, random);
        long graceMs = network.seal().getSensors().getGraceMs();
        List<Map.Entry<Long, Reading>> arrivals = new ArrayList<>();
        for (Reading reading : readings) {
            do {
                arrivals.add(Map.entry(reading.getTime().toEpochMilli() + random.nextLong(graceMs + 1), reading));
            } while (random.nextInt(4) == 0);
        }
        arrivals.sort(Map.Entry.comparingByKey());
        List<SpecificRecord> records = new ArrayList<>();
        batches(arrivals.stream().map(Map.Entry::getValue).toList(), random)
                .forEach(batch -> records.add(new Readings(ID, batch, null)));
        records.add(endOfMinute(60));
        shapeOf(network).forEach(record -> records.add(random.nextInt(records.size()), record));
        assertThat(interrupted(records, random)).isEqualTo(Analyses.events(network));
    }

    @Property(tries = 20, seed = "4", shrinking = ShrinkingMode.OFF)
    void oneNetworksClockNeverClosesAnothersWindows(@ForAll long seed) {
        Random random = new Random(seed);
        List<Reading> readings = feed(random);
        Submission network = network(readings, random);
        try (Rig rig = new Rig().send(shapeOf(network))) {
            Networks.triangle(sensors -> {}).forEach(record -> rig.send(named("ahead", record)));
            long day = 0;
            for (List<Reading> batch : batches(readings, random)) {
                day += 1 + random.nextInt(9);
                rig.send(named("ahead", round(86_400 * day, 1, 2)), named("ahead", endOfMinute(1_440 * day)));
                rig.send(new Readings(ID, batch, null));
            }
            List<SpecificRecord> events = rig.send(endOfMinute(60)).events();
            assertThat(events)
                    .anyMatch(event ->
                            event instanceof FrameSummary && event.get(0).equals("ahead"));
            assertThat(events).filteredOn(event -> event.get(0).equals(ID)).isEqualTo(Analyses.events(network));
        }
    }

    /** With slow publishing, so that restarts also fall in the middle of a frame. */
    private static List<SpecificRecord> interrupted(List<SpecificRecord> records, Random random) {
        try (Rig rig = new Rig(Limit.CACHE_BYTES.setting(), random.nextBoolean() ? 1 : 1 << 20)) {
            rig.serdes.eventCost = Duration.ofMillis(random.nextInt(30));
            List<List<SpecificRecord>> polls = polls(records, random);
            for (List<SpecificRecord> poll : polls) {
                rig.sendBundled(poll);
                if (random.nextInt(4) == 0) {
                    rig.jump(Duration.ofMillis(20));
                }
                if (random.nextInt(polls.size()) < 3) {
                    rig.restart();
                }
            }
            return rig.restart().settle().events();
        }
    }

    /** Runs of one type of record, of any length. */
    private static List<List<SpecificRecord>> polls(List<SpecificRecord> records, Random random) {
        int usualLength = 1 + random.nextInt(8);
        List<List<SpecificRecord>> polls = new ArrayList<>();
        Class<?> type = null;
        for (SpecificRecord record : records) {
            if (record.getClass() != type || random.nextInt(usualLength) == 0) {
                polls.add(new ArrayList<>());
            }
            type = record.getClass();
            polls.get(polls.size() - 1).add(record);
        }
        return polls;
    }

    /** Tracks follow the order in which frames are finished, so they are asked for only with a single frame. */
    private static Submission submission(Sample sample, Random random) {
        int frames = 1 + random.nextInt(3);
        ComplexSeal options = Analyses.options(random.nextBoolean() ? null : (double) random.nextInt(3));
        boolean hasThreshold = options.getPersistence() != null;
        options.setAlgorithm(Algorithm.values()[random.nextInt(hasThreshold ? 3 : 2)]);
        options.setTrackFeatures(hasThreshold && frames == 1);
        options.setFrameCount(random.nextBoolean() ? null : (long) frames);
        options.setRevision(random.nextLong());
        long[] ids = sample.values().keySet().stream().mapToLong(id -> id).toArray();
        Sites sites = new Sites();
        Arrays.stream(ids)
                .filter(id -> random.nextBoolean())
                .forEach(id -> sites.add(id, "at " + id, random.nextDouble(), 1));
        Submission submission = new Submission(options, SimplexList.of(sample.simplices()), sites);
        List<Double> values = new ArrayList<>(sample.values().values());
        for (int frame = 0; frame < frames; frame++) {
            Collections.shuffle(values, random);
            submission.addFrame(
                    frame, ids, values.stream().mapToDouble(value -> value).toArray());
        }
        return submission;
    }

    private static List<SpecificRecord> scrambled(Submission submission, Random random) {
        long revision = submission.seal().getRevision();
        List<SpecificRecord> records = new ArrayList<>();
        for (SpecificRecord record : recordsOf(submission)) {
            if (record instanceof Simplices shape) {
                for (List<List<Long>> batch : batches(jumbled(shape.getSimplices(), random), random)) {
                    List<List<Long>> turned = batch.stream()
                            .map(simplex -> shuffled(simplex, random))
                            .toList();
                    records.add(new Simplices(ID, revision, turned, List.of()));
                }
                batches(jumbled(shape.getSites(), random), random)
                        .forEach(batch -> records.add(new Simplices(ID, revision, List.of(), batch)));
            } else if (record instanceof VertexValues frame) {
                List<Integer> places =
                        IntStream.range(0, frame.getValues().size()).boxed().toList();
                for (List<Integer> batch : batches(jumbled(places, random), random)) {
                    records.add(new VertexValues(
                            ID,
                            revision,
                            frame.getFrame(),
                            batch.stream().map(frame.getVertices()::get).toList(),
                            batch.stream().map(frame.getValues()::get).toList()));
                }
            } else {
                records.add(record);
            }
        }
        return jumbled(records, random);
    }

    /** Shuffled, with a quarter of them twice. */
    private static <T> List<T> jumbled(List<T> items, Random random) {
        return shuffled(
                Stream.concat(items.stream(), items.stream().filter(item -> random.nextInt(4) == 0))
                        .toList(),
                random);
    }

    private static <T> List<T> shuffled(List<T> items, Random random) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    /** At least one. */
    private static <T> List<List<T>> batches(List<T> items, Random random) {
        int largest = 1 + random.nextInt(30);
        List<List<T>> batches = new ArrayList<>();
        int from = 0;
        do {
            int to = Math.min(items.size(), from + 1 + random.nextInt(largest));
            batches.add(items.subList(from, to));
            from = to;
        } while (from < items.size());
        return batches;
    }

    /** The sort is stable, so each frame's events stay in the order they were written. */
    private static List<SpecificRecord> byFrame(List<SpecificRecord> events) {
        assertThat(only(Rejection.class, events)).isEmpty();
        return events.stream()
                .sorted(Comparator.comparing(event -> (Long) event.get(2)))
                .toList();
    }

    /** Irregular readings with ties and gaps, in the order of their times. */
    private static List<Reading> feed(Random random) {
        List<Reading> readings = new ArrayList<>();
        for (long second = 0; second < 600; second += 1 + random.nextInt(random.nextInt(30) == 0 ? 200 : 12)) {
            double value = random.nextInt(20) == 0 ? Double.NaN : random.nextInt(30) / 10.0;
            readings.add(reading("s" + random.nextInt(SENSORS), second, value));
        }
        return readings;
    }

    private static Submission network(List<Reading> readings, Random random) {
        ComplexSeal options = networkSeal(0, sensors -> {
            sensors.setGraceMs(random.nextInt(4) * 45_000L);
            sensors.setHoldMs(random.nextInt(3) * MINUTE);
            sensors.setAggregate(Aggregate.values()[random.nextInt(4)]);
            sensors.setMeshing(random.nextBoolean() ? Meshing.PLANAR : Meshing.GEOGRAPHIC);
        });
        Sites sites = new Sites();
        IntStream.range(0, SENSORS).forEach(id -> sites.add(id, "s" + id, random.nextInt(5), random.nextInt(5)));
        return new Submission(options, new SimplexList(), sites).readings(readings);
    }

    private static List<SpecificRecord> shapeOf(Submission network) {
        return recordsOf(network).stream()
                .filter(record -> !(record instanceof Readings))
                .toList();
    }
}
