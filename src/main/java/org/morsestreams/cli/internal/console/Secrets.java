package org.morsestreams.cli.internal.console;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/**
 * The last defence against a library that repeats a secret in a message, as Kafka does with a JAAS line that it cannot
 * parse. It is one for the process, like the log that it guards.
 */
public final class Secrets {
    private static final Pattern SECRET_SETTING =
            Pattern.compile("(?i).*(password|secret|token|jaas\\.config|user\\.info|keystore\\.key)$");
    private static final Pattern IN_URL = Pattern.compile("(?<=://)[^/@\\s]+(?=@)");
    private static final Pattern JAAS_SYNTAX =
            Pattern.compile("required|requisite|sufficient|optional|username|password|.*LoginModule");

    /** A name such as "service" or "morse" is no secret, and hiding it would garble every message. */
    private static final Pattern JAAS_USER = Pattern.compile("\\busername=\"[\\w.@-]*\"");

    /** Hiding anything shorter would only garble the messages. */
    private static final int SHORTEST = 4;

    private static final String HIDDEN = "[hidden]";
    private static final Set<String> LONGEST_FIRST = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private Secrets() {}

    public static void learn(Map<String, ?> settings) {
        settings.forEach((name, value) -> {
            if (SECRET_SETTING.matcher(name).matches()) {
                String text = value.toString();
                add(text);
                add(text.substring(text.indexOf(':') + 1));
                String words = JAAS_USER.matcher(text).replaceAll(" ");
                for (String word : name.endsWith("jaas.config") ? words.split("[\\s=\"';]+") : new String[0]) {
                    add(JAAS_SYNTAX.matcher(word).matches() ? "" : word);
                }
            }
        });
    }

    private static void add(String secret) {
        if (secret.length() >= SHORTEST) {
            LONGEST_FIRST.add(secret);
        }
    }

    public static String hide(String message) {
        String hidden = IN_URL.matcher(message).replaceAll(HIDDEN);
        for (String secret : LONGEST_FIRST) {
            hidden = hidden.replace(secret, HIDDEN);
        }
        return hidden;
    }
}
