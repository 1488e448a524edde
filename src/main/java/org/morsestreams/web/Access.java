package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Who may ask what, and the headers that keep a browser from doing more with an answer than show it. */
final class Access {
    private static final Set<String> OPEN = Set.of("/health/live", "/health/ready", "/metrics");
    private static final Set<String> READING = Set.of("GET", "HEAD");
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1])(:\\d+)?");
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'";

    private final WebSettings settings;

    Access(WebSettings settings) {
        this.settings = settings;
    }

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Referrer-Policy", "no-referrer");
        request.header("Cross-Origin-Resource-Policy", "same-origin");
        request.header("Cache-Control", "no-store");
        if (OPEN.contains(request.path())) {
            return;
        }
        // Javalin routes by the method that a header may put in the place of the request's own.
        boolean onlyReads = READING.contains(request.req().getMethod())
                && READING.contains(request.method().name());
        if (onlyReads || !settings.writes) {
            checkReader(request);
        }
        if (!onlyReads) {
            checkWriter(request);
        }
    }

    private void checkReader(Context request) {
        if (settings.token != null) {
            if (!offers(request, settings.token)) {
                request.header("WWW-Authenticate", "Basic realm=\"morse-streams: any name, the token as password\"");
                throw new Refusal(401, "send the token as Authorization: Bearer, or as the password under any name");
            }
        } else if (!settings.host.isLoopbackAddress()) {
            throw new Refusal(403, "off loopback, all but health and metrics need a token; set " + WebSettings.TOKEN);
        } else {
            requireLoopbackName(request, WebSettings.TOKEN);
        }
    }

    private void checkWriter(Context request) {
        if (!settings.writes) {
            request.header("Allow", "GET");
            throw new Refusal(405, "this server only reads; start serve with --http-write");
        }
        // Browsers name the page on every request but GET and HEAD, and the live page never writes.
        if (request.header("Origin") != null) {
            throw new Refusal(403, "a web page may not write here; send the request without an Origin header");
        }
        if (settings.lacksWriteToken()) {
            throw new Refusal(
                    403,
                    "off loopback, or where reading needs a token, writing needs its own; set "
                            + WebSettings.WRITE_TOKEN);
        }
        if (settings.writeToken == null) {
            requireLoopbackName(request, WebSettings.WRITE_TOKEN);
        } else if (settings.token != null && offers(request, settings.token)) {
            throw new Refusal(403, "this token only reads; send " + WebSettings.WRITE_TOKEN);
        } else if (!offers(request, settings.writeToken)) {
            request.header("WWW-Authenticate", "Basic realm=\"morse-streams: any name, the write token as password\"");
            throw new Refusal(401, "send the write token as Authorization: Bearer, or as the password under any name");
        }
    }

    /** Another site's page could otherwise pass for this one by pointing its own name at this machine. */
    private static void requireLoopbackName(Context request, String token) {
        if (!LOOPBACK.matcher(Objects.requireNonNullElse(request.header("Host"), ""))
                .matches()) {
            throw new Refusal(403, "ask for localhost or 127.0.0.1; to use another name, set " + token);
        }
    }

    private static boolean offers(Context request, String token) {
        // The time that this takes depends only on the length of its first argument.
        return MessageDigest.isEqual(offeredToken(request).getBytes(UTF_8), token.getBytes(UTF_8));
    }

    /** Basic is there for browsers, which ask once and then send it for the page, its files and its event stream. */
    private static String offeredToken(Context request) {
        String[] parts =
                Objects.requireNonNullElse(request.header("Authorization"), "").split(" +", 2);
        String scheme = parts.length == 2 ? parts[0].toLowerCase(Locale.ROOT) : "";
        if (!scheme.equals("basic")) {
            return scheme.equals("bearer") ? parts[1] : "";
        }
        try {
            String login = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
            return login.substring(login.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }
}
