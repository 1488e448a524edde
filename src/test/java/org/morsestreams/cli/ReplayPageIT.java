package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Datasets;
import org.morsestreams.Waiting;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.web.internal.replay.Recording;
import org.morsestreams.web.internal.replay.ReplayPage;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The page of {@code --html}, from a file, in Debian's headless Chromium. Screenshots go to target/screenshots. */
@Tag("interop")
@Timeout(400)
class ReplayPageIT {
    private static final String MARKUP = "</script><img src=x id=injected>@STYLE@";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                        .build(),
                new ChromeOptions()
                        .setBinary("/usr/bin/chromium")
                        .addArguments(
                                "--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,1000"));
    }

    @AfterAll
    static void stop() {
        browser.quit();
    }

    @AfterEach
    void theConsoleIsQuiet() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private Path page() {
        return folder.resolve("page.html");
    }

    private void open(String screenshot) throws Exception {
        browser.get(page().toUri().toString());
        Waiting.until("the page", PATIENCE, () -> !text("headline").startsWith("Loading"));
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(screenshot + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    private static String text(String id) {
        return browser.findElement(By.id(id)).getText();
    }

    @Test
    void aClickGoesToASpotAndPlayToTheEndAndNamesStayText() throws Exception {
        StringBuilder sites = new StringBuilder("name,x,y\n");
        StringBuilder readings = new StringBuilder("sensor,time,value\n");
        for (int at = 0; at < 25; at++) {
            String name = at == 12 ? MARKUP : "s" + at;
            sites.append("%s,%d,%d\n".formatted(name, at % 5, at / 5));
            for (int hour = 0; hour < 20; hour++) {
                int value = at == 12 && hour >= 3 && hour <= 6 ? 30 + hour : at == 6 && hour == 14 ? 10 : 20;
                readings.append("%s,2026-06-01T%02d:00Z,%d\n".formatted(name, hour, value));
            }
        }
        Outcome.of(
                        List.of("analyze", "--sites", Samples.write(folder, "sites.csv", sites.toString())),
                        List.of("--readings", Samples.write(folder, "readings.csv", readings.toString())),
                        List.of("--window", "1h", "--persistence", 2, "--spots", "--zone", "Europe/Paris"),
                        List.of("--id", MARKUP, "--html", page()))
                .succeeded();
        open("replay-small");
        assertThat(text("headline")).isEqualTo("1 hot spot · 2026-06-01 08:00 Europe/Paris");
        assertThat(text("chosen-story")).contains("From 2026-06-01 05:00, for 4h", "36 at " + MARKUP, "faded");
        assertThat(text("name")).isEqualTo(MARKUP);
        assertThat(browser.findElements(By.id("injected"))).isEmpty();

        browser.findElement(By.cssSelector("#lanes .PIT")).click();
        assertThat(text("headline")).startsWith("1 cold spot · 2026-06-01 16:00");
        browser.findElement(By.id("slider")).sendKeys(Keys.HOME);
        assertThat(text("headline")).startsWith("All quiet · 2026-06-01 02:00");
        browser.findElement(By.id("play")).click();
        Waiting.until("the last frame", PATIENCE, () -> text("frame").contains("21:00"));
        assertThat(text("play")).isEqualTo("Play");
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    /** Thirty sensors, of which a fifth are silent in each of 400 minutes. One is hot in minute 333. */
    private static Submission patchy() {
        Random random = new Random(5);
        Sites sites = new Sites();
        IntStream.range(0, 30).forEach(at -> sites.add(at, "s" + at, random.nextDouble(), random.nextDouble()));
        List<Reading> readings = new ArrayList<>();
        for (int minute = 0; minute < 400; minute++) {
            for (int at = 0; at < 30; at++) {
                if (at == 0 || random.nextInt(5) > 0) {
                    double value = at == 0 && minute == 333 ? 50 : random.nextDouble();
                    readings.add(new Reading("s" + at, Instant.ofEpochSecond(60L * minute), value));
                }
            }
        }
        ComplexSeal seal = ComplexSeal.newBuilder()
                .setComplexId("patchy")
                .setSimplexCount(0)
                .setPersistence(5.0)
                .setSensors(SensorOptions.newBuilder()
                        .setWindowMs(60_000)
                        .setMeshing(Meshing.PLANAR)
                        .build())
                .setSpots(SpotOptions.newBuilder().build())
                .build();
        return new Submission(seal, new SimplexList(), sites).readings(readings);
    }

    private static Set<String> triangles(HasseDiagram mesh) {
        Level level = mesh.level(2);
        return IntStream.range(level.first(), level.end())
                .mapToObj(cell -> IntStream.range(0, 3)
                        .mapToObj(corner -> mesh.vertexId(level.vertex(cell, corner)))
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.toSet());
    }

    @Test
    void aThinnedPageSaysSoAndKeepsTheSpotAndEachFramesOwnMesh() throws Exception {
        Limits limits = Limits.from(Map.of());
        Submission submission = patchy();
        Recording recording = new Recording(submission, limits, ZoneOffset.UTC, 20_000);
        List<Set<String>> meshes = new ArrayList<>();
        LocalAnalysis.run(
                submission,
                limits,
                event -> {},
                recording.andThen(
                        result -> meshes.add(triangles(result.gradient().diagram()))));
        ReplayPage.write(recording, page());
        open("replay-thinned");
        assertThat(text("omissions")).contains("thinned to 50 of the 400 frames");
        assertThat(text("headline")).isEqualTo("1 hot spot · 1970-01-01 05:33 UTC");
        List<?> drawn = (List<?>) browser.executeScript("""
                const run = await (await import('recording.js')).unpack(document.getElementById('recording').textContent);
                return run.frames.map((frame, index) => `${frame / 60000} ${String(run.field(index).triangles).replace(/(\\d+,\\d+,\\d+),/g, '$1 ')}`);
                """);
        assertThat(drawn).hasSize(50).allSatisfy(frame -> {
            List<String> words = List.of(frame.toString().split(" "));
            assertThat(words.subList(1, words.size()))
                    .containsExactlyInAnyOrderElementsOf(meshes.get(Integer.parseInt(words.get(0))));
        });
    }

    @Test
    void withoutPositionsOrSpotsItSaysWhatIsMissing() throws Exception {
        Outcome outcome = Outcome.of("analyze", Samples.zigzag(folder), "--html", page());
        assertThat(outcome.succeeded().err()).contains("no map", "--spots");
        open("replay-bare");
        assertThat(text("omissions")).contains("no map", "--spots");
    }

    @Test
    void aYearOfBeijingIsWholeAndUnderTenMegabytes() throws Exception {
        Outcome.of(
                        List.of("analyze", "--sites", Datasets.file("sensors/beijing-aqi36/pm25_latlng.txt")),
                        List.of("--readings", Datasets.file("sensors/beijing-aqi36/pm25_ground.txt")),
                        List.of("--window", "1h", "--persistence", 50, "--spots", "--html", page()))
                .succeeded();
        assertThat(Files.size(page())).isLessThan(10_000_000);
        open("replay-beijing");
        assertThat(text("about")).startsWith("8,571 frames of 1h");
        assertThat(text("omissions")).isEmpty();
        System.out.println("Beijing's page has " + Files.size(page()) + " bytes, and was shown after "
                + browser.executeScript("return Math.round(performance.getEntriesByName('shown')[0].startTime)")
                + " ms");
    }
}
