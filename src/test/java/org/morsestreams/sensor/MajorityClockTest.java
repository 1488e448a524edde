package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose clocks move a network's event time. Windows are 100 ms long. */
class MajorityClockTest {
    private static final WindowRule RULE = new WindowRule(100, 0, 0, WindowRule.Aggregation.LAST);

    private static void round(Feed feed, long time, int from, int to) {
        for (int sensor = from; sensor < to; sensor++) {
            assertThat(feed.add("s" + sensor, time, 1))
                    .as("s%d at %d", sensor, time)
                    .isEqualTo(Windows.Outcome.ACCEPTED);
        }
    }

    @Property(tries = 300, seed = "5")
    void whileMostSensorsKeepReportingNoClockOfTheOthersCostsThemAReadingOrDelaysAFrame(@ForAll long seed) {
        Random random = new Random(seed);
        int sensors = 3 + random.nextInt(18);
        int bad = 1 + random.nextInt((sensors - 1) / 2);
        long[] offsets = random.longs(bad, -6_000, 6_000).toArray();
        long[] speeds = random.longs(bad, 0, 12).toArray();
        int perWindow = 1 + random.nextInt(3);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, sensors).boxed().toList());
        Feed feed = new Feed(RULE, sensors);
        for (long time = 0; time < 4_000; time += 100 / perWindow) {
            for (int sensor : order) {
                if (sensor >= bad) {
                    round(feed, time, sensor, sensor + 1);
                } else if (random.nextInt(5) > 0) {
                    feed.add("s" + sensor, offsets[sensor] + speeds[sensor] * time, 1);
                }
            }
            if (time >= 100) {
                assertThat(feed.frames).containsKey(RULE.startOf(time) - 100);
            }
            Collections.shuffle(order, random);
            if (random.nextInt(10) == 0) {
                feed.restart();
            }
        }
    }

    @Property(tries = 300, seed = "6")
    void norDoWrongClocksThatSendManyRecordsAtOnceToALiveNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        int sensors = 3 + random.nextInt(18);
        int bad = 1 + random.nextInt((sensors - 1) / 2);
        long[] clocks = random.longs(bad, -6_000, 6_000).toArray();
        long skew = random.nextBoolean() ? 0 : random.nextLong(-3_000, 3_000);
        Feed feed = new Feed(RULE, sensors);
        for (long now = 0; now < 4_000; now += 100) {
            for (int sensor = bad; sensor < sensors; sensor++) {
                assertThat(feed.sendAt(now + skew, "s" + sensor, now)).isEqualTo(Windows.Outcome.ACCEPTED);
            }
            for (int sensor = 0; sensor < bad; sensor++) {
                for (int left = (skew == 0 || now > 300) && random.nextInt(6) == 0 ? random.nextInt(100) : 0;
                        left > 0;
                        left--) {
                    clocks[sensor] += 100;
                    feed.sendAt(now + skew + 50, "s" + sensor, clocks[sensor]);
                }
            }
            if (random.nextInt(10) == 0) {
                feed.restart();
            }
        }
        assertThat(feed.frames).containsKey(3_800L);
    }

    @ParameterizedTest
    @CsvSource({"2, 7", "4, 3", "9, 2", "9, 7"})
    void windowsThatSeveralSensorsCatchUpOnCountOnce(int first, int windows) {
        Feed feed = new Feed(RULE, 20);
        LongStream.range(0, 20).forEach(window -> round(feed, 100 * window, 0, 20));
        for (int sensor = 0; sensor < first; sensor++) {
            for (long window = 20; window < 20 + windows; window++) {
                round(feed, 100 * window, sensor, sensor + 1);
            }
        }
        LongStream.range(20, 20 + windows).forEach(window -> round(feed, 100 * window, first, 20));
    }

    @Test
    void aReplayThatBeginsInThePresentDoesNotWaitForRealTime() {
        Feed feed = new Feed(RULE, 20);
        for (long window = 0; window < 14; window++) {
            for (int sensor = 0; sensor < (window < 3 ? 20 : 3); sensor++) {
                feed.sendAt(window, "s" + sensor, 100 * window);
            }
        }
        assertThat(feed.frames).hasSize(13);
    }

    @Test
    void aSensorThatSendsWhatItBufferedSilencesNobody() {
        Feed feed = new Feed(new WindowRule(100, 1_500, 0, WindowRule.Aggregation.LAST), 20);
        for (long window = 0; window < 50; window++) {
            if (window == 25) {
                LongStream.range(12, 25).forEach(buffered -> round(feed, 100 * buffered, 19, 20));
            }
            round(feed, 100 * window + 5_000, 0, 2);
            round(feed, 100 * window, 2, window >= 12 && window < 25 ? 19 : 20);
        }
        assertThat(feed.frames.get(2_000L)).hasSize(18);
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "200, 10", "5000, 75"})
    void aLiveNetworkGoesOnWithItsSurvivorsThoughLaterIfTheirClocksAreFarAhead(long ahead, int windows) {
        Feed feed = new Feed(RULE, 20);
        for (long window = 0; window < 20 + windows; window++) {
            for (int sensor = 0; sensor < (window < 20 ? 20 : 3); sensor++) {
                feed.sendAt(100 * window, "s" + sensor, 100 * window + (sensor < 3 ? ahead : 0));
            }
        }
        assertThat(feed.frames).containsKey(100L * (18 + windows) + ahead);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 10})
    void sensorsThatAreSilentForEightWindowsStopCounting(int survivors) {
        Feed feed = new Feed(RULE, 20);
        LongStream.range(0, 20).forEach(window -> round(feed, 100 * window, 0, 20));
        LongStream.range(20, 28).forEach(window -> round(feed, 100 * window, 0, survivors));
        assertThat(feed.frames).hasSize(19);
        round(feed, 2_800, 0, survivors);
        assertThat(feed.frames).hasSize(28);
    }

    @Test
    void aFewThatComeBackFromALongOutageGetFramesAgain() {
        Feed feed = new Feed(RULE, 20);
        LongStream.range(0, 20).forEach(window -> round(feed, 100 * window, 0, 20));
        LongStream.range(500, 511).forEach(window -> round(feed, 100 * window, 0, 6));
        assertThat(feed.frames).containsKey(50_900L);
    }

    @Test
    void clocksThatAreKnownToBeAheadDoNotTakeOverInAnOutageOfTheOthers() {
        Feed feed = new Feed(RULE, 20);
        for (long window = 0; window < 60; window++) {
            round(feed, 100 * window + 5_000, 0, 2);
            round(feed, 100 * window, 2, window < 20 ? 20 : 2);
        }
        LongStream.range(20, 60).forEach(window -> round(feed, 100 * window, 2, 20));
    }

    @Test
    void aReadingThatWasDatedAheadOnceDoesNotSpeakForItsSensor() {
        Feed feed = new Feed(RULE, 5);
        for (int window = 0; window < 10; window++) {
            round(feed, 100L * window, 0, 5);
            feed.add("s" + window % 5, 9_000 + window, 1);
        }
        assertThat(feed.frames).hasSize(9);
    }

    @Test
    void aNewNetworkOfWhichFewSitesReportWaitsEightWindowsOnce() {
        Feed feed = new Feed(RULE, 100);
        LongStream.range(0, 9).forEach(window -> round(feed, 100 * window, 0, 10));
        assertThat(feed.frames).isEmpty();
        round(feed, 900, 0, 10);
        assertThat(feed.frames).hasSize(9);
    }
}
