package org.morsestreams.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/**
 * From sending the readings that close a window to reading its committed summary, on six partitions; and what the
 * service then costs while nothing is sent. An argument like {@code morse.order.slack.ms=200} is a setting.
 */
public final class WindowLatency {
    private static final int SENSORS = 100;
    private static final int WARM_UP = 20;
    private static final int WINDOWS = WARM_UP + 100;
    private static final long PERIOD_MS = 230;

    private WindowLatency() {}

    public static void main(String[] arguments) throws Exception {
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0)) {
            Map<String, Object> given = new HashMap<>(Map.of(
                    "bootstrap.servers",
                    stack.bootstrapServers(),
                    "schema.registry.url",
                    stack.registryUrl(),
                    "state.dir",
                    stack.dataDir().resolve("state").toString()));
            Stream.of(arguments)
                    .map(argument -> argument.split("=", 2))
                    .filter(setting -> setting.length == 2)
                    .forEach(setting -> given.put(setting[0], setting[1]));
            MorseSettings settings = MorseSettings.from(given);
            try (MorseService service = MorseService.start(settings);
                    MorseClient client = MorseClient.connect(settings)) {
                service.awaitRunning(Duration.ofMinutes(2));
                measure(client);
                Thread.sleep(3_000);
                Duration before = cpuTime();
                Thread.sleep(10_000);
                System.out.printf(
                        "idle, broker included: %.1f%% of a core%n",
                        cpuTime().minus(before).toMillis() / 100.0);
            }
        }
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void measure(MorseClient client) throws InterruptedException {
        Random random = new Random(1);
        Sites sites = new Sites();
        IntStream.range(0, SENSORS)
                .forEach(site -> sites.add(site, "s" + site, random.nextDouble(), random.nextDouble()));
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 2);
        seal.setPublishGradient(false);
        new Submission(seal, new SimplexList(), sites).forEachRecord(client::send);
        long[] sent = new long[WINDOWS + 1];
        long[] read = new long[WINDOWS];
        CountDownLatch unread = new CountDownLatch(WINDOWS);
        Thread watcher = new Thread(() -> client.watch(
                null,
                true,
                events -> Analyses.only(FrameSummary.class, events).forEach(summary -> {
                    read[(int) (summary.getFrame() / Analyses.HOUR)] = System.nanoTime();
                    unread.countDown();
                })));
        watcher.setUncaughtExceptionHandler((thread, interrupted) -> {});
        watcher.start();
        for (int window = 0; window <= WINDOWS; window++) {
            Instant time = Instant.ofEpochMilli(window * Analyses.HOUR);
            List<Reading> readings = IntStream.range(0, SENSORS)
                    .mapToObj(site -> new Reading("s" + site, time, random.nextDouble()))
                    .toList();
            sent[window] = System.nanoTime();
            client.send(new Readings(seal.getComplexId(), readings, null));
            Thread.sleep(PERIOD_MS);
        }
        boolean isWhole = unread.await(2, TimeUnit.MINUTES);
        watcher.interrupt();
        if (!isWhole) {
            throw new IllegalStateException(unread.getCount() + " windows were not published");
        }
        double[] millis = IntStream.range(WARM_UP, WINDOWS)
                .mapToDouble(window -> (read[window] - sent[window + 1]) / 1e6)
                .sorted()
                .toArray();
        System.out.printf(
                "a window closes after p50 %.0f ms, p99 %.0f ms%n",
                millis[millis.length / 2], millis[millis.length - 2]);
    }
}
