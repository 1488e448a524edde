package org.morsestreams.gateway.internal.text;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morsestreams.io.Messages;

/** Spans of time as people write them: 500ms, 90s, 1h30m, 1.5d, or ISO 8601's PT1H. */
public final class Spans {
    private static final Pattern PART = Pattern.compile("\\G\\s*(\\d{1,18}(?:\\.\\d{1,9})?)\\s*([a-z]+)");

    private Spans() {}

    /** Throws {@link BadInputException} if the text is no span, or a negative one. */
    public static Duration parse(String given) {
        String text = given.strip().toLowerCase(Locale.ROOT);
        try {
            long millis = text.startsWith("p") ? Duration.parse(text).toMillis() : millisOf(text);
            if (millis >= 0) {
                return Duration.ofMillis(millis);
            }
        } catch (ArithmeticException | DateTimeParseException e) {
            throw notASpan(given);
        }
        throw notASpan(given);
    }

    private static long millisOf(String text) {
        BigDecimal millis = BigDecimal.ZERO;
        int end = 0;
        for (Matcher part = PART.matcher(text); part.find() && unit(part.group(2)) > 0; end = part.end()) {
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit(part.group(2)))));
        }
        return text.equals("0") || (end > 0 && end == text.length()) ? millis.longValueExact() : -1;
    }

    private static long unit(String name) {
        return switch (name) {
            case "ms" -> 1;
            case "s", "sec", "second", "seconds" -> 1_000;
            case "m", "min", "minute", "minutes" -> 60_000;
            case "h", "hr", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> 86_400_000;
            case "w", "week", "weeks" -> 604_800_000;
            default -> 0;
        };
    }

    private static BadInputException notASpan(String text) {
        return new BadInputException(Messages.quote(text) + " is not a span of time such as 500ms, 30s, 10m, 1h or 7d");
    }
}
