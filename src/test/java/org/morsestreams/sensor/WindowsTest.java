package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.sensor.Windows.Outcome.ACCEPTED;
import static org.morsestreams.sensor.Windows.Outcome.CONFLICT;
import static org.morsestreams.sensor.Windows.Outcome.LATE;
import static org.morsestreams.sensor.Windows.Outcome.REPEAT;
import static org.morsestreams.sensor.Windows.Outcome.TOO_MANY_WINDOWS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.sensor.WindowRule.Aggregation;

class WindowsTest {
    private static final long TEN_YEARS = 315_576_000_000L;

    private record Reading(String sensor, long time, double value) {}

    private record Arrival(Reading reading, long at) {}

    private static Feed feed(long grace, long hold) {
        return new Feed(new WindowRule(100, grace, hold, Aggregation.LAST), 3);
    }

    private static void round(Feed feed, long time, String... sensors) {
        for (String sensor : sensors) {
            assertThat(feed.add(sensor, time, 1)).as("%s at %d", sensor, time).isEqualTo(ACCEPTED);
        }
    }

    @Property(tries = 500, seed = "11")
    void delaysWithinTheGraceRepeatsAndRestartsGiveTheFramesOfTheDefinition(@ForAll long seed) {
        Random random = new Random(seed);
        WindowRule rule = new WindowRule(
                1 + random.nextInt(30),
                random.nextInt(60),
                random.nextInt(3) * 25L,
                Aggregation.values()[random.nextInt(4)]);
        int sensors = 1 + random.nextInt(4);
        List<Reading> readings = new ArrayList<>();
        List<Arrival> arrivals = new ArrayList<>();
        for (long time = -200; time < 200; time += 1 + random.nextInt(random.nextInt(20) == 0 ? 150 : 8)) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                if (random.nextInt(1 + 3 * sensor) == 0) {
                    Reading reading = new Reading("s" + sensor, time, random.nextInt(100));
                    readings.add(reading);
                    for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
                        arrivals.add(new Arrival(reading, time + random.nextLong(rule.graceMs() + 1)));
                    }
                }
            }
        }
        arrivals.sort(Comparator.comparingLong(Arrival::at));
        Feed feed = new Feed(rule, sensors);
        for (Arrival arrival : arrivals) {
            assertThat(feed.add(arrival.reading.sensor, arrival.reading.time, arrival.reading.value))
                    .isIn(ACCEPTED, REPEAT);
            if (random.nextInt(5) == 0) {
                feed.restart();
            }
        }
        assertThat(feed.completeThrough(1_000).frames).containsExactlyEntriesOf(byDefinition(readings, rule));
    }

    private static Map<Long, Map<String, Double>> byDefinition(List<Reading> byTime, WindowRule rule) {
        long length = rule.windowMs();
        Map<Long, Map<String, Double>> frames = new TreeMap<>();
        byTime.forEach(reading -> frames.put(Math.floorDiv(reading.time, length) * length, new TreeMap<>()));
        for (Reading last : byTime) {
            long window = Math.floorDiv(last.time, length);
            DoubleSummaryStatistics alongside = byTime.stream()
                    .filter(other -> other.sensor.equals(last.sensor) && Math.floorDiv(other.time, length) == window)
                    .mapToDouble(Reading::value)
                    .summaryStatistics();
            double value = switch (rule.aggregation()) {
                case LAST -> last.value;
                case MEAN -> alongside.getAverage();
                case MIN -> alongside.getMin();
                case MAX -> alongside.getMax();
            };
            frames.forEach((start, frame) -> {
                if (start >= window * length && start <= last.time + rule.holdMs()) {
                    frame.put(last.sensor, value);
                }
            });
        }
        return frames;
    }

    @ParameterizedTest
    @CsvSource({"LAST, 3", "MEAN, 4", "MIN, 1", "MAX, 8"})
    void readingsInOneWindowAreAggregatedByTimeNotArrival(Aggregation aggregation, double expected) {
        Feed feed = new Feed(new WindowRule(100, 0, 0, aggregation), 3);
        feed.add("a", 99, 3);
        feed.add("a", 0, 8);
        feed.add("a", 50, 1);
        assertThat(feed.completeThrough(99).frames).isEqualTo(Map.of(0L, Map.of("a", expected)));
    }

    @Test
    void theMeanOfEqualReadingsIsThatReadingHoweverLarge() {
        for (double value : new double[] {0.1, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE}) {
            Feed feed = new Feed(new WindowRule(100, 0, 0, Aggregation.MEAN), 1);
            List.of(1, 2, 3).forEach(time -> feed.add("a", time, value));
            assertThat(feed.completeThrough(99).frames.get(0L)).containsEntry("a", value);
        }
    }

    @Test
    void aWindowClosesWhenEventTimeReachesItsEndPlusGrace() {
        Feed feed = feed(30, 0);
        round(feed, 10, "a", "b");
        round(feed, 129, "a", "b");
        assertThat(feed.frames).isEmpty();
        round(feed, 130, "a", "b");
        assertThat(feed.frames).containsOnlyKeys(0L);
    }

    @Test
    void itTakesMoreThanHalfOfTheReportingSensorsToCloseAWindow() {
        Feed feed = new Feed(new WindowRule(100, 0, 0, Aggregation.LAST), 4);
        round(feed, 0, "a", "b", "c", "d");
        round(feed, 100, "a", "b");
        assertThat(feed.frames).isEmpty();
        round(feed, 100, "c");
        assertThat(feed.frames).containsOnlyKeys(0L);
    }

    @Test
    void repeatsConflictsAndLateReadingsAreToldApartAndChangeNothing() {
        Feed feed = feed(0, 0);
        feed.add("a", 5, 0.0);
        assertThat(feed.add("a", 5, -0.0)).isEqualTo(REPEAT);
        assertThat(feed.add("a", 5, 2)).isEqualTo(CONFLICT);
        feed.completeThrough(99);
        assertThat(feed.add("a", 5, 0)).isEqualTo(REPEAT);
        assertThat(feed.add("b", 5, 0)).isEqualTo(LATE);
        assertThat(feed.add("b", -500, 0)).isEqualTo(LATE);
        assertThat(feed.completeThrough(999).frames).isEqualTo(Map.of(0L, Map.of("a", 0.0)));
    }

    @Test
    void completeThroughClosesOnlyWhatItCoversAndCannotSilenceTheNetwork() {
        Feed feed = feed(1_000, 0);
        round(feed, 5, "a");
        assertThat(feed.completeThrough(Long.MIN_VALUE).completeThrough(98).frames)
                .isEmpty();
        assertThat(feed.completeThrough(Long.MAX_VALUE).frames).containsOnlyKeys(0L);
        round(feed, 100, "a");
    }

    @Test
    void aSilentSensorIsHeldAndThenLeftOut() {
        Feed feed = feed(0, 150);
        feed.add("a", 50, 7);
        List.of(100, 200, 300).forEach(time -> round(feed, time, "b", "c"));
        feed.completeThrough(399);
        assertThat(feed.frames.get(200L)).containsEntry("a", 7.0);
        assertThat(feed.frames.get(300L)).containsOnlyKeys("b", "c");
    }

    @Test
    void silenceClosesTheOpenWindowsButNotOneFromAClockThatRanAhead() {
        Feed feed = feed(500, 0);
        round(feed, 10, "a", "b");
        round(feed, 110, "a", "b");
        round(feed, 5_000, "c");
        assertThat(feed.windows.silenceToClose()).hasValue(0);
        assertThat(feed.idle(20).frames).containsOnlyKeys(0L, 100L);
        round(feed, 210, "a", "b");
        assertThat(feed.idle(20).windows.silenceToClose()).hasValue(4_800);
        assertThat(feed.idle(Long.MAX_VALUE).frames).containsOnlyKeys(0L, 100L, 200L, 5_000L);
        assertThat(feed.windows.silenceToClose()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"150", "1000", "315576000000"})
    void oneClockThatRunsAheadMakesNobodyLate(long ahead) {
        Feed feed = feed(0, 0);
        for (long time = 0; time < 3_000; time += 50) {
            round(feed, time + ahead, "c");
            round(feed, time, "a", "b");
        }
        for (long start = 0; start < 2_900; start += 100) {
            assertThat(feed.frames.get(start)).containsKeys("a", "b");
        }
    }

    @Test
    void aBatchFromOneClockThatRunsAheadMakesNobodyLate() {
        Feed feed = feed(0, 0);
        round(feed, 0, "a", "b");
        for (long time = 0; time < 3_000; time += 100) {
            round(feed, TEN_YEARS + time, "c");
        }
        round(feed, 50, "a", "b");
    }

    @Test
    void aLoneSurvivorStillGetsFramesAFewWindowsLate() {
        Feed feed = feed(0, 0);
        round(feed, 0, "a", "b", "c");
        for (long time = 100; time <= 5_000; time += 100) {
            round(feed, time, "a");
        }
        assertThat(feed.frames).containsKeys(0L, 100L, 4_000L);
        round(feed, 5_000, "b");
    }

    @Test
    void aNetworkOfOneNeedsNoSecondOpinion() {
        Feed feed = new Feed(new WindowRule(100, 0, 0, Aggregation.LAST), 1);
        round(feed, 0, "a");
        round(feed, 700, "a");
        assertThat(feed.frames).containsOnlyKeys(0L);
    }

    @Test
    void aGapOfTenYearsGivesNoFramesAndEndsTheHold() {
        Feed feed = feed(0, 1_000);
        round(feed, 0, "a", "b", "c");
        round(feed, TEN_YEARS, "a", "b");
        assertThat(feed.frames).containsOnlyKeys(0L);
        assertThat(feed.completeThrough(TEN_YEARS + 99).frames).containsOnlyKeys(0L, TEN_YEARS);
        assertThat(feed.frames.get(TEN_YEARS)).containsOnlyKeys("a", "b");
    }

    @Test
    void theLongestTimesAndSpansDoNotOverflow() {
        long longest = WindowRule.LONGEST_MS;
        Feed feed = new Feed(new WindowRule(longest, longest, Long.MAX_VALUE, Aggregation.LAST), 3);
        round(feed, -longest, "a", "b", "c");
        round(feed, longest - 1, "a", "b");
        assertThat(feed.frames).isEmpty();
        round(feed, longest, "a", "b");
        assertThat(feed.frames).containsOnlyKeys(-longest);
        assertThat(feed.completeThrough(Long.MAX_VALUE).frames.get(0L)).containsOnlyKeys("a", "b", "c");
    }

    @Test
    void aClockThatFillsTheOpenWindowsDoesNotLockOutTheOthers() {
        Feed feed = feed(0, 0);
        feed.maxOpen = 4;
        round(feed, 0, "a", "b");
        List.of(1_000, 2_000, 3_000).forEach(time -> round(feed, time, "c"));
        assertThat(feed.add("c", 4_000, 1)).isEqualTo(TOO_MANY_WINDOWS);
        round(feed, 100, "a", "b");
        round(feed, 200, "a", "b");
        assertThat(feed.frames).containsOnlyKeys(0L, 100L);
    }

    @Test
    void oldWindowsAreDiscarded() {
        Feed feed = feed(0, 0);
        for (long time = 0; time < 10_000; time += 100) {
            round(feed, time, "a", "b");
            feed.add("c", time - 5_000, 1);
        }
        assertThat(feed.shelved).hasSizeLessThan(12);
        feed.windows.discard();
        assertThat(feed.shelved).isEmpty();
    }

    @Test
    void aShorterGraceTakesEffectAtOnceAndAnotherLengthWaitsForTheOpenWindows() {
        Feed feed = feed(1_000, 0);
        round(feed, 0, "a", "b");
        round(feed, 100, "a", "b");
        assertThat(feed.windows
                        .under(new WindowRule(100, 0, 0, Aggregation.LAST))
                        .nextClosed())
                .hasValue(0);
        assertThatThrownBy(() -> feed.windows.under(new WindowRule(7, 0, 0, Aggregation.LAST)))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void restartsDoNotChangeWhenWindowsClose() {
        Random random = new Random(9);
        Feed steady = feed(20, 0);
        Feed restarted = feed(20, 0);
        for (long time = 0; time < 30_000; time += random.nextInt(90)) {
            String sensor = time / 3_000 % 2 == 0 ? "é\ud800" + random.nextInt(3) : "alone";
            long stated = time - random.nextInt(150);
            assertThat(restarted.add(sensor, stated, 1)).isEqualTo(steady.add(sensor, stated, 1));
            restarted.restart();
            assertThat(restarted.frames).isEqualTo(steady.frames);
        }
    }

    @Test
    void bytesFromALaterReleaseAreRefused() {
        assertThatThrownBy(() -> LiveSensors.fromBytes(new byte[] {2})).hasMessageContaining("format version 2");
    }
}
