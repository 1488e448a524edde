package org.morsestreams.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook's far end on loopback. It gives the statuses of its script, and after them the usual one. */
public final class Receiver implements AutoCloseable {
    public static final int NO_ANSWER = -1;
    public static final int ENDLESS_BODY = -2;

    public record Post(String target, Headers headers, JsonNode body, int status, long nanos) {}

    public final List<Post> posts = new CopyOnWriteArrayList<>();
    public final Queue<Integer> script = new ConcurrentLinkedQueue<>();
    public volatile int usual = 204;
    private final HttpServer server;

    public Receiver(Integer... statuses) throws IOException {
        script.addAll(List.of(statuses));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    private void answer(HttpExchange exchange) throws IOException {
        int status = script.isEmpty() ? usual : script.remove();
        JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody());
        posts.add(new Post(
                exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body, status, System.nanoTime()));
        if (status == ENDLESS_BODY) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().flush();
        } else if (status != NO_ANSWER) {
            if (status == 429) {
                exchange.getResponseHeaders().add("Retry-After", "1");
            }
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        }
    }

    public String url() {
        return "http://bot:pa55word@127.0.0.1:" + server.getAddress().getPort() + "/hooks/s3cret?token=t0ken";
    }

    /** The keys of the alarms that it has taken, in order. */
    public List<String> taken() {
        return posts.stream()
                .filter(post -> post.status / 100 == 2)
                .map(post -> post.body.get("key").asText())
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
