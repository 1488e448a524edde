package org.morsestreams.cli.internal.command;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Signals;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.demo.DemoScore;
import org.morsestreams.cli.internal.demo.SimulatedField;
import org.morsestreams.cli.internal.report.Report;
import org.morsestreams.cli.internal.report.TextReport;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.web.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code morse demo}. */
@Command(
        name = "demo",
        customSynopsis = "morse demo [OPTION...]",
        description = "Stream a simulated sensor field through Kafka, and show the spots that are found.",
        footer = {"  morse demo", "  morse demo --live"})
public final class DemoCommand implements Subcommand {
    private static final String ID = "demo";
    private static final int STEPS = SimulatedField.STEPS;
    private static final int SPOTS_LISTED = 8;
    private static final long STEP_MS = 60_000;
    private static final long LIVE_STEP_MS = 500;
    private static final String STARTING = "starting Kafka, a schema registry and the service in this process";

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the positions, noise and dropouts. Default: 1.")
    long seed = 1;

    @Option(names = "--live", description = "Go on in real time until Ctrl-C, with a page that shows the field.")
    boolean live;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The page's port; 0 for any. Default: 8080, or any if that is in use.")
    @Nullable
    Integer httpPort;

    @Override
    public void run(Invocation call) throws InterruptedException {
        UsageException.unless(live || httpPort == null, "--http-port goes with --live");
        if (live) {
            runLive(call);
            return;
        }
        call.terminal().note(STARTING);
        LocalStack local = LocalStack.throwaway(call, Map.of());
        replay(new SimulatedField(seed), call.open(() -> MorseClient.connect(local.settings())), call.terminal());
    }

    private void runLive(Invocation call) throws InterruptedException {
        Signals.endWithSuccess();
        Map<String, Object> http = httpPort == null ? Map.of() : Map.of("morse.http.port", httpPort);
        WebServer web = call.open(() -> WebServer.start(http));
        call.terminal().note(STARTING);
        MorseSettings settings = LocalStack.start(call, web.advertisedIn(Map.of("morse.partitions", "1")), null, 0, 0)
                .settings();
        call.terminal().progress("Starting the service");
        MorseService service = call.open(() -> MorseService.start(settings, web.meters()));
        web.serve(service);
        MorseClient client = call.open(() -> MorseClient.connect(settings));
        SimulatedField field = new SimulatedField(seed);
        new Submission(field.seal(ID, LIVE_STEP_MS), new SimplexList(), field.sites()).forEachRecord(client::send);
        service.awaitRunning(Duration.ofMinutes(2));
        call.terminal().endProgress();
        call.terminal().print("Live page: " + web.address());
        call.terminal().flush();
        call.terminal().note("open it in a browser; stop with Ctrl-C");
        while (service.isAlive()) {
            long now = System.currentTimeMillis();
            Instant windowEnd = Instant.ofEpochMilli(now - now % LIVE_STEP_MS + LIVE_STEP_MS);
            client.send(new Readings(ID, field.next(Instant.ofEpochMilli(now)), windowEnd));
            Thread.sleep(Math.max(0, windowEnd.toEpochMilli() + 1 - System.currentTimeMillis()));
        }
        service.awaitEnd();
    }

    /** Sends the last two hours at once, and compares what is found with what was planted. */
    private void replay(SimulatedField field, MorseClient client, Terminal terminal) {
        Instant start = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusMillis(STEPS * STEP_MS);
        List<Reading> readings = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            readings.addAll(field.next(start.plusMillis(step * STEP_MS)));
        }
        field.describe(readings.size()).forEach(terminal::print);
        terminal.print("");
        terminal.flush();

        terminal.progress("Streaming");
        Submission submission = new Submission(field.seal(ID, STEP_MS), new SimplexList(), field.sites());
        Report story = new TextReport(submission.seal(), ZoneOffset.UTC, SPOTS_LISTED, terminal);
        DemoScore score = new DemoScore(field, start.toEpochMilli(), STEP_MS);
        client.submit(submission.readings(readings), story.andThen(score));
        story.flush();
        score.print(terminal);
    }
}
