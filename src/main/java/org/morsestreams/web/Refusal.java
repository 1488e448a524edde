package org.morsestreams.web;

import io.javalin.http.Context;

/** A request that gets an error status and a sentence in place of its answer. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static Refusal unavailable(String reason) {
        return new Refusal(503, reason);
    }

    static Refusal rebalancing() {
        return unavailable("the service is starting, or moving complexes between its instances");
    }

    byte[] body() {
        return Json.bytes(Json.object().put("error", getMessage()));
    }

    void answer(Context request) {
        if (status == 503) {
            request.header("Retry-After", "2");
        }
        request.status(status).contentType(Json.CONTENT_TYPE).result(body());
    }
}
