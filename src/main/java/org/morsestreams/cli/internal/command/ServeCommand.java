package org.morsestreams.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Logging;
import org.morsestreams.cli.internal.console.Signals;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.web.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code morse serve}. */
@Command(
        name = "serve",
        customSynopsis = {
            "morse serve --bootstrap-server HOST:PORT --schema-registry-url URL [OPTION...]",
            "   or: morse serve --embedded [--data-dir DIR] [OPTION...]"
        },
        description = "Run the service until it is stopped, on your Kafka or on one of its own.",
        footer = {
            "  morse serve --embedded --data-dir data --http-write",
            "  morse serve --bootstrap-server kafka:9092 --schema-registry-url http://registry:8081",
            "  MORSE_LIMIT_CELLS=5000000 morse serve --config morse.properties"
        })
@SuppressWarnings("NullAway.Init")
public final class ServeCommand implements Subcommand {
    @Mixin
    ServiceOptions options;

    @Option(
            names = "--embedded",
            description = "Start a Kafka broker and a schema registry in this process, on loopback.")
    boolean embedded;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Keep their data here. Default: keep nothing.")
    @Nullable
    Path dataDir;

    @Option(names = "--kafka-port", paramLabel = "N", description = "The broker's port; 0 for any. Default: 9092.")
    @Nullable
    Integer kafkaPort;

    @Option(names = "--registry-port", paramLabel = "N", description = "The registry's port; 0 for any. Default: 8081.")
    @Nullable
    Integer registryPort;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The port of the live page, query API, health and metrics; 0 for any."
                    + " Default: 8080, or any if that is in use.")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "Their address. Off loopback the page and the API need MORSE_HTTP_TOKEN. Default: 127.0.0.1.")
    @Nullable
    String httpHost;

    @Option(
            names = "--http-write",
            description =
                    "Take networks, readings and deletions over HTTP. Off loopback, or with MORSE_HTTP_TOKEN, that"
                            + " needs MORSE_HTTP_WRITE_TOKEN.")
    boolean httpWrite;

    @Override
    public void run(Invocation call) throws InterruptedException {
        Signals.endWithSuccess();
        Map<String, Object> given = options.settings(call.environment());
        WebServer web = startWeb(call, given);
        MorseSettings settings =
                embedded ? startEmbedded(call, web.advertisedIn(given)) : external(web.advertisedIn(given));
        call.terminal().progress("Starting the service");
        Logging.forStart();
        MorseService service = call.open(() -> MorseService.start(settings, web.meters()));
        web.serve(service);
        call.terminal().endProgress();
        web.writeTo(settings);
        call.terminal().print("Live page:       " + web.address());
        call.terminal().flush();
        if (web.lacksToken()) {
            call.terminal().note("only health and metrics are served; off loopback the page needs MORSE_HTTP_TOKEN");
        }
        if (web.lacksWriteToken()) {
            call.terminal().warn("nothing can be written over HTTP here without MORSE_HTTP_WRITE_TOKEN");
        }
        Logging.forService();
        while (!service.awaitRunning(Duration.ofSeconds(30)) && service.isAlive()) {
            call.terminal().note("still joining the other instances, or restoring state");
        }
        if (service.isAlive()) {
            call.terminal().note("ready; stop with Ctrl-C");
        }
        service.awaitEnd();
    }

    private WebServer startWeb(Invocation call, Map<String, Object> given) {
        if (httpPort != null) {
            given.put("morse.http.port", port("--http-port", httpPort, 0));
        }
        if (httpHost != null) {
            given.put("morse.http.host", httpHost);
        }
        if (httpWrite) {
            given.put("morse.http.write", true);
        }
        return call.open(() -> WebServer.start(given));
    }

    private MorseSettings external(Map<String, Object> given) {
        UsageException.unless(
                dataDir == null && kafkaPort == null && registryPort == null,
                "--data-dir, --kafka-port and --registry-port go with --embedded");
        return MorseSettings.from(ServiceOptions.requireAddresses(given, ", or start one with --embedded"));
    }

    private MorseSettings startEmbedded(Invocation call, Map<String, Object> given) {
        UsageException.unless(
                !options.hasAddressFlag(),
                "--embedded starts its own Kafka and registry; leave out --bootstrap-server and --schema-registry-url");
        LocalStack local = LocalStack.start(
                call,
                given,
                dataDir,
                port("--kafka-port", kafkaPort, LocalStack.KAFKA_PORT),
                port("--registry-port", registryPort, LocalStack.REGISTRY_PORT));
        call.terminal().print("Kafka:           " + local.stack().bootstrapServers());
        call.terminal().print("Schema registry: " + local.stack().registryUrl());
        call.terminal().flush();
        return local.settings();
    }

    private static int port(String flag, @Nullable Integer given, int fallback) {
        int port = given == null ? fallback : given;
        UsageException.unless(port >= 0 && port <= 65_535, flag + " must be from 0 to 65535");
        return port;
    }
}
