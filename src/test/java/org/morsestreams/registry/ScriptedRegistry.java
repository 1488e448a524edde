package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** A server on loopback that answers as a test tells it to. At first it gives every schema the id 7. */
final class ScriptedRegistry implements AutoCloseable {
    static final HttpHandler WORKING = reply(200, "{\"id\":7}");

    /** The Authorization header of each request so far. */
    final List<String> logins = new CopyOnWriteArrayList<>();

    /** The method and target of each. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    volatile Headers lastHeaders;
    volatile HttpHandler script = WORKING;
    private final HttpServer server;

    private ScriptedRegistry(HttpServer server) {
        this.server = server;
        server.createContext("/", exchange -> {
            logins.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
            lastHeaders = exchange.getRequestHeaders();
            exchange.setStreams(
                    new ByteArrayInputStream(exchange.getRequestBody().readAllBytes()), null);
            script.handle(exchange);
        });
        server.start();
    }

    static ScriptedRegistry plain() throws IOException {
        return new ScriptedRegistry(HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0));
    }

    static ScriptedRegistry secure(SSLContext tls, boolean needsClientCertificate) throws IOException {
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = tls.getDefaultSSLParameters();
                parameters.setNeedClientAuth(needsClientCertificate);
                connection.setSSLParameters(parameters);
            }
        });
        return new ScriptedRegistry(server);
    }

    static HttpHandler reply(int status, String body) {
        return (HttpExchange exchange) -> {
            try (exchange) {
                byte[] bytes = body.getBytes(UTF_8);
                exchange.getResponseHeaders()
                        .set("Content-Type", body.startsWith("{") ? "application/json" : "text/html");
                exchange.sendResponseHeaders(status, bytes.length);
                exchange.getResponseBody().write(bytes);
            }
        };
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
