package org.morsestreams.gateway.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A URL that may hold secrets anywhere after its host. Its text has only the scheme, the host and the port. */
public final class Address {
    private final URI uri;

    /** @throws BadInputException which does not repeat the URL */
    public Address(String url, List<String> schemes) {
        String advice = "expected a URL such as " + schemes.get(0) + "://HOST:PORT, in one of the schemes "
                + String.join(", ", schemes) + ", with special characters percent-encoded";
        try {
            uri = new URI(url.strip());
        } catch (URISyntaxException e) {
            throw new BadInputException(advice);
        }
        if (uri.getScheme() == null || !schemes.contains(scheme()) || uri.getHost() == null || uri.getPort() > 65_535) {
            throw new BadInputException(advice);
        }
    }

    public String scheme() {
        return uri.getScheme().toLowerCase(Locale.ROOT);
    }

    public String host() {
        return uri.getHost();
    }

    public int port(int usual) {
        return uri.getPort() < 0 ? usual : uri.getPort();
    }

    /** The path and the query, as written. */
    public String target() {
        return uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }

    public @Nullable String user() {
        return login(0);
    }

    public @Nullable String password() {
        return login(1);
    }

    private @Nullable String login(int part) {
        String[] parts = uri.getRawUserInfo() == null
                ? new String[0]
                : uri.getRawUserInfo().split(":", 2);
        return part < parts.length ? URLDecoder.decode(parts[part].replace("+", "%2B"), UTF_8) : null;
    }

    @Override
    public String toString() {
        return scheme() + "://" + host() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    }
}
