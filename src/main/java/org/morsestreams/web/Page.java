package org.morsestreams.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The files that are served from the jar as they are. */
final class Page {
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "json", Json.CONTENT_TYPE);

    private Page() {}

    static void addRoutes(RoutesConfig routes) {
        routes.get("/", request -> send(request, "index.html"));
        routes.get("/api/openapi.json", request -> send(request, "openapi.json"));
        routes.get("/page/{file}", request -> {
            String file = request.pathParam("file");
            if (!file.matches("[a-z-]+\\.(js|css|svg)")) {
                throw noSuchFile();
            }
            send(request, "page/" + file);
        });
    }

    private static void send(Context request, String resource) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(resource)) {
            String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
            if (in == null || type == null) {
                throw noSuchFile();
            }
            request.contentType(type).result(in.readAllBytes());
        }
    }

    private static Refusal noSuchFile() {
        return new Refusal(404, "the page has no such file");
    }
}
