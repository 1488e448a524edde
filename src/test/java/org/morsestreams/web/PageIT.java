package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Complexes;
import org.morsestreams.Ports;
import org.morsestreams.Waiting;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.MorseClient;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The page in Debian's headless Chromium. */
@Tag("interop")
@Timeout(240)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PageIT {
    private static final String MARKUP = "<img src=x id=injected onerror=alert(1)>";

    private static EmbeddedStack stack;
    private static Instance instance;
    private static MorseClient client;
    private static ChromeDriver browser;

    @TempDir
    static Path folder;

    @BeforeAll
    static void start() throws Exception {
        stack = EmbeddedStack.start(null, 0, 0);
        instance = new Instance(stack, folder, Map.of("morse.http.port", Ports.free()));
        client = MorseClient.connect(instance.settings);
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                        .build(),
                new ChromeOptions()
                        .setBinary("/usr/bin/chromium")
                        .addArguments(
                                "--headless",
                                "--no-sandbox",
                                "--disable-dev-shm-usage",
                                "--no-proxy-server",
                                "--window-size=1400,1000"));
    }

    @AfterAll
    static void stop() {
        browser.quit();
        client.close();
        instance.close();
        stack.close();
    }

    @AfterEach
    void leave() {
        browser.get("about:blank");
        browser.manage().logs().get(LogType.BROWSER);
    }

    private static void assertQuietConsole() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private static void open(String complexId) throws Exception {
        String id = URLEncoder.encode(complexId, UTF_8);
        instance.await("/api/complexes/-?complexId=" + id, answer -> answer.hasNonNull("summary"));
        browser.get(instance.web.address() + "#complex=" + id);
    }

    private static String text(String id) {
        return browser.findElement(By.id(id)).getText();
    }

    private static void click(String id) {
        browser.findElement(By.id(id)).click();
    }

    private static String map() {
        return (String) browser.executeAsyncScript(
                "requestAnimationFrame(() => arguments[0](document.getElementById('map').toDataURL()))");
    }

    private static void await(String id, String words) throws Exception {
        await(words + " in #" + id, () -> text(id).contains(words));
    }

    private static void await(String what, Callable<Boolean> isThere) throws Exception {
        Waiting.until(what, Instance.PATIENCE, isThere);
    }

    @Test
    @Order(1)
    void theEmptyPageSaysHowToSendData() throws Exception {
        browser.get(instance.web.address().toString());
        await("welcome", "morse run --sites");
        assertQuietConsole();
    }

    @Test
    void framesAdvanceUnlessPausedAndMarkupStaysText() throws Exception {
        Scenes.network(client, MARKUP, MARKUP, 5);
        Scenes.second(client, MARKUP, MARKUP, 5, 0);
        open(MARKUP);
        await("frame", "00:00:00");
        Scenes.second(client, MARKUP, MARKUP, 5, 1);
        await("frame", "00:00:01");

        click("pause");
        Scenes.second(client, MARKUP, MARKUP, 5, 2);
        client.send(new Readings(MARKUP, List.of(new Reading(MARKUP, Instant.EPOCH, 1.0)), null));
        instance.await("/api/rejections", all -> !all.get("rejections").isEmpty());
        assertThat(text("frame")).contains("00:00:01");
        click("pause");
        await("frame", "00:00:02");

        await("rejections", MARKUP);
        assertThat(text("facts")).contains("24 of 25 sensors reporting");
        assertThat(List.of(text("spots"), text("events"))).allMatch(shown -> shown.contains(MARKUP + "12"));
        assertThat(text("complexes")).contains(MARKUP);
        new Actions(browser).moveToElement(browser.findElement(By.id("map"))).perform();
        await("tip", MARKUP + "12");
        assertThat(browser.findElements(By.id("injected"))).isEmpty();
        assertQuietConsole();
    }

    @Test
    void aQuietFieldSaysSoAndASpotIsListedWithItsStart() throws Exception {
        Scenes.quietNetwork(client, "alarms", MARKUP);
        open("alarms");
        await("headline", "All quiet");
        Scenes.second(client, "alarms", MARKUP, 5, 1);
        Scenes.second(client, "alarms", MARKUP, 5, 2);
        await("alarms", "Since 00:00:01, for 2s");
        assertThat(text("headline")).isEqualTo("1 hot spot");
        assertThat(List.of(text("alarms"), text("events"))).allMatch(shown -> shown.contains(MARKUP + "12"));
        assertThat(browser.findElements(By.id("injected"))).isEmpty();
        assertQuietConsole();
    }

    @Test
    void everySwitchChangesTheMap() throws Exception {
        Scenes.network(client, "switches", "s", 100);
        Scenes.second(client, "switches", "s", 100, 0);
        open("switches");
        await("facts", "9,999 of 10,000 sensors");
        Set<String> seen = new HashSet<>(Set.of(map()));
        // A mesh this dense is drawn only from close by.
        for (String control :
                List.of("zoom-in", "zoom-in", "zoom-in", "show-mesh", "show-arrows", "show-critical", "show-basins")) {
            click(control);
            await("a change after " + control, () -> seen.add(map()));
        }
        new Actions(browser)
                .dragAndDropBy(browser.findElement(By.id("map")), 60, 30)
                .perform();
        await("a change after dragging", () -> seen.add(map()));
        click("diagram");
        await("verdict", "This is a preview");
        assertQuietConsole();
    }

    @Test
    void aComplexWithoutPositionsShowsItsCountsAndHasseDiagram() throws Exception {
        Scenes.path(client, "path");
        open("path");
        await("counts", "Edges 4 1");
        assertThat(browser.findElements(By.cssSelector("#hasse svg text"))).hasSizeGreaterThanOrEqualTo(9);
        assertQuietConsole();
    }

    @Test
    void aComplexTooLargeToDrawSaysSoAndListsItsCriticalCells() throws Exception {
        int side = 300;
        ComplexSeal seal = Analyses.options(0.5);
        seal.setComplexId("large");
        seal.setPublishGradient(false);
        long[] ids = LongStream.range(0, side * side).toArray();
        new Submission(seal, SimplexList.of(Complexes.grid(side, side)), new Sites())
                .addFrame(0, ids, Arrays.stream(ids).asDoubleStream().toArray())
                .forEachRecord(client::send);
        open("large");
        await("why-undrawn", "too large to draw");
        assertThat(text("critical")).contains("vertex 0");
        assertQuietConsole();
    }

    @Test
    void aLostConnectionShowsAndMendsItself() throws Exception {
        Scenes.path(client, "lasting");
        open("lasting");
        await("frame", "Frame 0");
        int port = instance.web.address().getPort();
        instance.close();
        await("connection", "Connection lost");

        instance = new Instance(stack, folder, Map.of("morse.http.port", port));
        Scenes.pathFrame(client, "lasting", 1);
        await("frame", "Frame 1");
        await("connection", "Live");
    }
}
