package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.jspecify.annotations.Nullable;

/** The registry settings under Confluent's names. No message here repeats a value that could hold a secret. */
final class RegistrySettings {
    static final String MAX_VALUES = "morse.serde.max.values";
    static final String URL = "schema.registry.url";
    static final String PREFIX = "schema.registry.";
    static final Pattern HEADER_SETTING = Pattern.compile("(?:schema\\.registry\\.)?request\\.header\\.(.+)");
    private static final String STRATEGY = "value.subject.name.strategy";
    private static final String STRATEGIES = "io.confluent.kafka.serializers.subject.";
    private static final Map<String, String> CLOUD_HEADERS = Map.of(
            "bearer.auth.logical.cluster", "target-sr-cluster",
            "bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id");
    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String USER_INFO = "basic.auth.user.info";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String TOKEN = "bearer.auth.token";

    /** A registry's address without credentials, and the Authorization header for it. */
    record Endpoint(String url, @Nullable String authorization) {
        @Override
        public String toString() {
            return url;
        }
    }

    private final Map<String, ?> settings;

    RegistrySettings(Map<String, ?> settings) {
        this.settings = new HashMap<>(settings);
    }

    List<Endpoint> endpoints() {
        String urls = text(URL);
        List<Endpoint> endpoints = new ArrayList<>();
        for (String url : (urls == null ? "" : urls).split(",", -1)) {
            if (!url.isBlank()) {
                endpoints.add(endpoint(url.strip(), endpoints.size() + 1));
            }
        }
        if (endpoints.isEmpty()) {
            throw new ConfigException(URL + " is not set: give the registry's address, such as http://localhost:8081");
        }
        return List.copyOf(endpoints);
    }

    boolean flag(String name, boolean fallback) {
        String value = choice(name, "TRUE", "FALSE");
        return value == null ? fallback : value.equals("TRUE");
    }

    SubjectStrategy subjectStrategy() {
        String given = clientText(STRATEGY);
        if (given == null) {
            return SubjectStrategy.TOPIC;
        }
        for (SubjectStrategy strategy : SubjectStrategy.values()) {
            if (List.of(strategy.className, STRATEGIES + strategy.className).contains(given.strip())) {
                return strategy;
            }
        }
        throw UnsupportedSettings.refusal(
                STRATEGY, "it knows only TopicNameStrategy, RecordNameStrategy and TopicRecordNameStrategy");
    }

    Duration timeout() {
        return Duration.ofMillis(number("morse.registry.timeout.ms", 1, number("http.read.timeout.ms", 1, 2_000)));
    }

    Duration connectTimeout() {
        return Duration.ofMillis(
                number("http.connect.timeout.ms", 1, (int) timeout().toMillis()));
    }

    int retries() {
        return number("max.retries", 0, 2);
    }

    int retryPauseMs() {
        return Math.min(number("retries.wait.ms", 0, 100), number("retries.max.wait.ms", 0, Integer.MAX_VALUE));
    }

    int maxValues() {
        return number(MAX_VALUES, 1, 2_000_000);
    }

    Optional<InetSocketAddress> proxy() {
        String host = clientText("proxy.host");
        int port = number("proxy.port", -1, -1);
        if (host == null && port < 0) {
            return Optional.empty();
        }
        if (host == null || host.contains("/") || port < 1 || port > 65_535) {
            throw new ConfigException("proxy.host must be a host name, and proxy.port from 1 to 65535");
        }
        return Optional.of(InetSocketAddress.createUnresolved(host.strip(), port));
    }

    /** Further headers for every request. */
    Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>();
        CLOUD_HEADERS.forEach((setting, header) -> addHeader(headers, setting, header));
        for (String name : names()) {
            Matcher header = HEADER_SETTING.matcher(name);
            if (header.matches()) {
                addHeader(headers, name, header.group(1));
            }
        }
        return headers;
    }

    private void addHeader(Map<String, String> headers, String setting, String header) {
        String value = clientText(setting);
        if (value != null) {
            try {
                HttpRequest.newBuilder().header(header, value.strip());
            } catch (IllegalArgumentException e) {
                throw new ConfigException(Excerpt.of(setting) + " cannot be sent as an HTTP header");
            }
            headers.put(header, value.strip());
        }
    }

    /** Whether a setting is there and blank, which for a few of them is not the same as absent. */
    boolean isBlank(String name) {
        return settings.get(name) != null && text(name) == null;
    }

    Set<String> names() {
        return settings.keySet();
    }

    /** A setting as text, or null if it is absent or blank. */
    @Nullable
    String text(String name) {
        Object value = settings.get(name);
        if (value == null) {
            return null;
        }
        String text = value.toString();
        if (value instanceof Password password) {
            text = password.value();
        } else if (value instanceof Class<?> type) {
            text = type.getName();
        } else if (value instanceof Collection<?> items) {
            text = items.stream().map(String::valueOf).collect(Collectors.joining(","));
        }
        return text.isBlank() ? null : text;
    }

    private Endpoint endpoint(String url, int position) {
        String problem = URL + ": address " + position + " is not of the form http[s]://host[:port][/path]"
                + " (percent-encode special characters in a password)";
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw new ConfigException(problem);
        }
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        if (!(scheme.equals("http") || scheme.equals("https"))
                || uri.getHost() == null
                || uri.getPort() > 65_535
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null
                || uri.getRawPath().contains("@")) {
            throw new ConfigException(problem);
        }
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        String path = uri.getRawPath().replaceAll("/+$", "");
        return new Endpoint(scheme + "://" + uri.getHost() + port + path, authorization(uri));
    }

    private @Nullable String authorization(URI uri) {
        String basic = userInfo(uri);
        String token = token();
        if (basic != null && token != null) {
            throw new ConfigException("Both basic auth and " + TOKEN + " are set for the registry: keep one");
        }
        if (basic != null) {
            return "Basic " + Base64.getEncoder().encodeToString(basic.getBytes(UTF_8));
        }
        return token == null ? null : "Bearer " + token;
    }

    private @Nullable String userInfo(URI uri) {
        String source = choice(BASIC_SOURCE, "USER_INFO", "URL");
        String given = clientText(USER_INFO);
        if ("USER_INFO".equals(source) || (source == null && given != null)) {
            if (given == null || !given.contains(":")) {
                throw new ConfigException(USER_INFO + " must be set to user:password");
            }
            return given;
        }
        String inUrl = uri.getRawUserInfo();
        return inUrl == null ? null : URLDecoder.decode(inUrl.replace("+", "%2B"), UTF_8);
    }

    private @Nullable String token() {
        String source = choice(BEARER_SOURCE, "STATIC_TOKEN");
        String token = clientText(TOKEN);
        if (token == null && source == null) {
            return null;
        }
        if (token == null || !token.strip().matches("[!-~]+")) {
            throw new ConfigException(TOKEN + " must be set to a token of printable ASCII, without spaces");
        }
        return token.strip();
    }

    // Confluent's client takes its settings with or without this prefix.
    private @Nullable String clientText(String name) {
        String prefixed = text(PREFIX + name);
        return prefixed == null ? text(name) : prefixed;
    }

    private @Nullable String choice(String name, String... allowed) {
        String value = clientText(name);
        if (value == null) {
            return null;
        }
        String chosen = value.strip().toUpperCase(Locale.ROOT);
        if (!List.of(allowed).contains(chosen)) {
            throw new ConfigException(name + " must be " + String.join(" or ", allowed));
        }
        return chosen;
    }

    private int number(String name, int least, int fallback) {
        String value = clientText(name);
        if (value == null) {
            return fallback;
        }
        if (!value.strip().matches("-?[0-9]{1,9}") || Integer.parseInt(value.strip()) < least) {
            throw new ConfigException(
                    name + " must be a whole number from " + least + " to 999999999, not " + Excerpt.of(value));
        }
        return Integer.parseInt(value.strip());
    }
}
