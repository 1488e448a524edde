package org.morsestreams.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.morsestreams.embedded.RegistryRoutes.Request;

/** Turns HTTP into requests for {@link RegistryRoutes}, and their results and errors into JSON. */
final class RegistryHandler implements HttpHandler {
    private static final int LARGEST_BODY = 1 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistryRoutes routes;

    RegistryHandler(RegistryRoutes routes) {
        this.routes = routes;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            int status = 200;
            Object result;
            try {
                result = routes.answer(request(exchange));
            } catch (RegistryError e) {
                status = e.status();
                result = Map.of("error_code", e.code(), "message", String.valueOf(e.getMessage()));
            }
            byte[] body = JSON.writeValueAsBytes(result);
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.sendResponseHeaders(status, -1);
            } else {
                exchange.sendResponseHeaders(status, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private static Request request(HttpExchange exchange) throws IOException {
        // Browsers send this and registry clients do not: no web page gets to change a registry that has no login.
        if (exchange.getRequestHeaders().containsKey("Origin")) {
            throw new RegistryError(403, "Requests from web pages are not accepted");
        }
        List<String> path = Arrays.stream(exchange.getRequestURI().getRawPath().split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
                .toList();
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
        Set<String> parameters =
                Set.copyOf(List.of(query.toLowerCase(Locale.ROOT).split("&")));
        return new Request(exchange.getRequestMethod(), path, parameters, body(exchange));
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
        if (body.length > LARGEST_BODY) {
            throw new RegistryError(413, "The request is over " + LARGEST_BODY + " bytes");
        }
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            throw new RegistryError(400, "The request is not JSON: " + e.getOriginalMessage());
        }
    }
}
