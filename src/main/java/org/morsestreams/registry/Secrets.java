package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the configured credentials out of text that a server or a plugged-in serde wrote, which may echo them. */
final class Secrets {
    private static final Pattern SECRET_NAME = Pattern.compile(".*(password|secret|token|user\\.info|jaas\\.config)");
    private static final Pattern LOGIN_IN_URL = Pattern.compile("://([^@/]+)@");
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    private final List<String> secrets = new ArrayList<>();

    Secrets(RegistrySettings settings) {
        for (String name : settings.names()) {
            String value = settings.text(name);
            if (value != null && (SECRET_NAME.matcher(name).matches() || mayBeAKey(name, value))) {
                add(value.strip());
            }
        }
        Matcher login = LOGIN_IN_URL.matcher(String.valueOf(settings.text(RegistrySettings.URL)));
        while (login.find()) {
            add(login.group(1));
            add(URLDecoder.decode(
                    STRAY_PERCENT.matcher(login.group(1)).replaceAll("%25").replace("+", "%2B"), UTF_8));
        }
        secrets.removeIf(String::isEmpty);
        secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    /** Hiding a short header's value would only garble the messages. */
    private static boolean mayBeAKey(String name, String value) {
        return RegistrySettings.HEADER_SETTING.matcher(name).matches() && value.length() >= 8;
    }

    private void add(String secret) {
        secrets.add(secret);
        secrets.add(secret.substring(secret.indexOf(':') + 1));
        secrets.add(Base64.getEncoder().encodeToString(secret.getBytes(UTF_8)));
    }

    String excerpt(@Nullable String text) {
        if (text == null) {
            return Excerpt.of(null);
        }
        String hidden = text;
        for (String secret : secrets) {
            hidden = hidden.replace(secret, "[hidden]");
        }
        return Excerpt.of(hidden);
    }
}
