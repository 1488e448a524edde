package org.morsestreams.web;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/** The {@code morse.http.*} settings, checked. Not a record, whose text would show the token. */
final class WebSettings {
    static final String PORT = "morse.http.port";
    static final String HOST = "morse.http.host";
    static final String TOKEN = "morse.http.token";
    static final String ADVERTISED = "morse.http.advertised.address";
    static final String STREAMS = "morse.http.streams";
    static final String WRITE = "morse.http.write";
    static final String WRITE_TOKEN = "morse.http.write.token";
    private static final List<String> NAMES = List.of(PORT, HOST, TOKEN, ADVERTISED, STREAMS, WRITE, WRITE_TOKEN);
    private static final int DEFAULT_STREAMS = 32;

    /** Null if the server may choose. */
    final @Nullable Integer port;

    final InetAddress host;
    final @Nullable String token;
    final boolean writes;
    final @Nullable String writeToken;
    final int mostStreams;
    private final @Nullable URI advertised;

    WebSettings(Map<String, ?> given) {
        for (String name : given.keySet()) {
            if (name.startsWith("morse.http.") && !NAMES.contains(name)) {
                throw new ConfigException("there is no setting " + name + "; see docs/http.md");
            }
        }
        port = number(given, PORT, 65_535);
        Integer streams = number(given, STREAMS, 1_000);
        mostStreams = streams == null ? DEFAULT_STREAMS : streams;
        String hostName = text(given, HOST);
        try {
            host = InetAddress.getByName(hostName == null ? "127.0.0.1" : hostName);
        } catch (UnknownHostException e) {
            throw new ConfigException(HOST + " is " + hostName + ", which is no known host or address");
        }
        token = token(given, TOKEN);
        writeToken = token(given, WRITE_TOKEN);
        if (writeToken != null && writeToken.equals(token)) {
            throw new ConfigException(WRITE_TOKEN + " must differ from " + TOKEN + ", which only reads");
        }
        String write = text(given, WRITE);
        if (write != null && !write.matches("(?i)true|false")) {
            throw new ConfigException(WRITE + " must be true or false");
        }
        writes = Boolean.parseBoolean(write);
        String address = text(given, ADVERTISED);
        advertised = address == null ? null : hostAndPort(address);
    }

    /** Where reading needs a token, or is not served at all, writing cannot be open to anyone. */
    boolean lacksWriteToken() {
        return writes && writeToken == null && (token != null || !host.isLoopbackAddress());
    }

    private static @Nullable String token(Map<String, ?> given, String name) {
        String token = text(given, name);
        if (token != null && !token.matches("[!-~]+")) {
            throw new ConfigException(name + " may hold only ASCII letters, digits and punctuation");
        }
        return token;
    }

    private static @Nullable String text(Map<String, ?> given, String name) {
        Object value = given.get(name);
        return value == null || value.toString().isBlank()
                ? null
                : value.toString().strip();
    }

    private static @Nullable Integer number(Map<String, ?> given, String name, int most) {
        String text = text(given, name);
        if (text != null && !(text.matches("[0-9]{1,9}") && Integer.parseInt(text) <= most)) {
            throw new ConfigException(name + " must be a number from 0 to " + most + ", not " + text);
        }
        return text == null ? null : Integer.valueOf(text);
    }

    private static URI hostAndPort(String address) {
        String advice = ADVERTISED + " must be HOST or HOST:PORT, not " + address;
        try {
            boolean isBareIpv6 = !address.startsWith("[") && address.indexOf(':') != address.lastIndexOf(':');
            URI parsed = new URI("http://" + (isBareIpv6 ? "[" + address + "]" : address));
            if (parsed.getHost() == null
                    || parsed.getPort() > 65_535
                    || parsed.getUserInfo() != null
                    || !parsed.getPath().isEmpty()) {
                throw new ConfigException(advice);
            }
            return parsed;
        } catch (URISyntaxException e) {
            throw new ConfigException(advice);
        }
    }

    /** Where the other instances reach this one, once it listens on a port. */
    HostInfo advertised(int boundPort) {
        if (advertised != null) {
            return new HostInfo(advertised.getHost(), advertised.getPort() > 0 ? advertised.getPort() : boundPort);
        }
        try {
            return new HostInfo(inUrl(host.isAnyLocalAddress() ? InetAddress.getLocalHost() : host), boundPort);
        } catch (UnknownHostException e) {
            throw new ConfigException("this machine's name has no address; set " + ADVERTISED);
        }
    }

    static String inUrl(InetAddress address) {
        String text = address.getHostAddress();
        return text.contains(":") ? "[" + text + "]" : text;
    }
}
