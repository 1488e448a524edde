package org.morsestreams.gateway.internal.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.io.Messages;

/** An MQTT topic filter in which {@code {sensor}} marks the sensor's name, as a whole level or as part of one. */
public final class TopicPattern {
    private static final String SENSOR = "{sensor}";

    private final String filter;
    private final Pattern topics;

    /** @throws BadInputException if it is no filter */
    public TopicPattern(String pattern) {
        List<String> levels = List.of(pattern.split("/", -1));
        List<String> expressions = new ArrayList<>();
        for (int at = 0; at < levels.size(); at++) {
            String level = levels.get(at);
            boolean isWildcard = level.equals("+") || (level.equals("#") && at == levels.size() - 1);
            if (pattern.isEmpty() || (!isWildcard && level.replace(SENSOR, "").matches("(?s).*[+#{}\\x00].*"))) {
                throw new BadInputException(Messages.quote(pattern) + " is no topic pattern such as hall/{sensor}/temp;"
                        + " + stands for a whole level, and # for all further ones");
            }
            expressions.add(isWildcard ? level.equals("+") ? "[^/]*" : ".*" : expression(level));
        }
        filter = levels.stream()
                .map(level -> level.contains(SENSOR) ? "+" : level)
                .collect(Collectors.joining("/"));
        // The messages of a shared subscription come without its first two levels.
        int first = levels.size() > 2 && levels.get(0).equals("$share") ? 2 : 0;
        String expression = String.join("/", expressions.subList(first, expressions.size()));
        topics = Pattern.compile(expression.replaceFirst("/\\.\\*$", "(?:/.*)?"), Pattern.DOTALL);
    }

    private static String expression(String level) {
        return Stream.of(level.split(Pattern.quote(SENSOR), -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("([^/]*)"));
    }

    /** What to subscribe to. */
    public String filter() {
        return filter;
    }

    boolean matches(String topic) {
        return topics.matcher(topic).matches();
    }

    /** The name in a topic that matches, its parts joined by slashes; null if the pattern marks none. */
    @Nullable
    String sensorOf(String topic) {
        Matcher match = topics.matcher(topic);
        return match.matches() && match.groupCount() > 0
                ? IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(match::group)
                        .collect(Collectors.joining("/"))
                : null;
    }
}
