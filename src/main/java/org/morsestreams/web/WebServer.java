package org.morsestreams.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.state.HostInfo;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/**
 * One instance's HTTP server; docs/http.md has its routes and settings. It starts before the service, which needs its
 * address, so that probes are answered all the while:
 *
 * <pre>{@code
 * WebServer web = WebServer.start(settings);
 * web.serve(MorseService.start(MorseSettings.from(web.advertisedIn(settings)), web.meters()));
 * }</pre>
 */
public final class WebServer implements AutoCloseable {
    private static final int USUAL_PORT = 8080;
    private static final int OTHER_THREADS = 200;

    /** After this long a reader that takes nothing is dropped. */
    private static final long STALLED_MS = 15_000;

    private final WebSettings settings;
    private final Metrics metrics = new Metrics();
    private final Api api;
    private final WriteApi writes;
    private final Javalin javalin;
    private volatile @Nullable MorseService service;

    private WebServer(WebSettings settings) {
        this.settings = settings;
        this.api = new Api(new Cluster(() -> service, settings.token), settings.mostStreams);
        this.writes = new WriteApi(api::status);
        this.javalin = Javalin.create(this::configure);
    }

    /**
     * Listens as the {@code morse.http.*} settings say. Without a port it takes 8080, or any other if that is in use.
     *
     * @throws ConfigException if a setting is wrong, or it cannot listen there
     */
    public static WebServer start(Map<String, ?> settings) {
        WebServer server = new WebServer(new WebSettings(settings));
        try {
            server.javalin.start();
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e.getCause() instanceof ConfigException cause ? cause : e;
        }
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(Deflater.BEST_SPEED), null);
        config.jetty.threadPool = new QueuedThreadPool(OTHER_THREADS + settings.mostStreams, 4);
        config.jetty.addConnector(this::listen);
        config.routes.before(new Access(settings)::check);
        config.routes.get("/health/live", request -> {
            MorseService running = service;
            probe(request, running == null || running.isAlive(), "live");
        });
        config.routes.get("/health/ready", request -> {
            MorseService running = service;
            Optional<String> why = running == null ? Optional.of("it is starting") : running.whyNotReady();
            probe(
                    request,
                    why.isEmpty(),
                    "ready" + why.map(reason -> "\n" + reason).orElse(""));
        });
        config.routes.get(
                "/metrics", request -> request.contentType(Metrics.CONTENT_TYPE).result(metrics.scrape()));
        Page.addRoutes(config.routes);
        api.addRoutes(config.routes);
        writes.addRoutes(config.routes);
        config.routes.exception(Refusal.class, (refusal, request) -> refusal.answer(request));
        config.routes.exception(
                HttpResponseException.class,
                (unrouted, request) ->
                        new Refusal(unrouted.getStatus(), "no such route; see /api/openapi.json").answer(request));
    }

    private static void probe(Context request, boolean passes, String quality) {
        request.status(passes ? 200 : 503).result((passes ? "" : "not ") + quality + "\n");
    }

    private ServerConnector listen(Server server, HttpConfiguration http) {
        // A complex id may hold slashes and per cent signs. No path here ever names a file.
        http.setUriCompliance(UriCompliance.UNSAFE);
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        connector.setIdleTimeout(STALLED_MS);
        connector.setHost(settings.host.getHostAddress());
        try {
            open(connector, settings.port == null ? USUAL_PORT : settings.port);
        } catch (ConfigException e) {
            if (settings.port != null) {
                throw e;
            }
            open(connector, 0);
        }
        return connector;
    }

    private void open(ServerConnector connector, int port) {
        connector.setPort(port);
        try {
            connector.open();
        } catch (IOException e) {
            throw new ConfigException("cannot listen on %s:%s (%s); choose another %s or %s"
                    .formatted(
                            WebSettings.inUrl(settings.host),
                            port,
                            (e.getCause() == null ? e : e.getCause()).getMessage(),
                            WebSettings.PORT,
                            WebSettings.HOST));
        }
    }

    /** The page's address, as seen from this machine. */
    public URI address() {
        String host = settings.host.isAnyLocalAddress() ? "127.0.0.1" : WebSettings.inUrl(settings.host);
        return URI.create("http://" + host + ":" + javalin.port() + "/");
    }

    /** Whether it gives only health and metrics, being off loopback without a token. */
    public boolean lacksToken() {
        return settings.token == null && !settings.host.isLoopbackAddress();
    }

    /** A copy of a service's settings, with {@code application.server} telling the other instances of this server. */
    public Map<String, Object> advertisedIn(Map<String, ?> serviceSettings) {
        Map<String, Object> advertising = new HashMap<>(serviceSettings);
        advertising.computeIfAbsent("application.server", name -> {
            HostInfo address = settings.advertised(javalin.port());
            return address.host() + ":" + address.port();
        });
        return advertising;
    }

    /** The registry behind {@code /metrics}, to start the service with. */
    public MeterRegistry meters() {
        return metrics.registry();
    }

    /** Answers for this service from now on. Call it once; closing the server leaves the service running. */
    public void serve(MorseService started) {
        metrics.include(started.streams());
        service = started;
    }

    /**
     * Says where the routes that write are to send their records. Call it once, after the service has made its topics.
     * It does nothing unless {@code morse.http.write} is true.
     */
    public void writeTo(MorseSettings serviceSettings) {
        if (settings.writes) {
            writes.connect(serviceSettings);
        }
    }

    /** Whether it should take writes but refuses them all, for want of {@code morse.http.write.token}. */
    public boolean lacksWriteToken() {
        return settings.lacksWriteToken();
    }

    /** The routes, each as its method and path. */
    List<String> routes() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(parsed -> parsed.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .map(endpoint -> endpoint.method.name() + " " + endpoint.path)
                .toList();
    }

    @Override
    public void close() {
        api.close();
        javalin.stop();
        writes.close();
        metrics.close();
    }
}
