package org.morsestreams.gateway.internal.text;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Times;

/** Reads a sensor's name, a time and a value, spelled as a file may spell them. One thread uses it. */
public final class ReadingParts {
    private static final int LONGEST_TIME = 100;

    private final Hints hints;
    private final Gaps gaps;
    private final long longestName;
    private final boolean hasFlags;
    private @Nullable String lastText;
    private Instant lastTime = Instant.EPOCH;

    /** For a request, whose sender has no flags to give. */
    public ReadingParts(Limits limits) {
        this(limits, Hints.NONE, false);
    }

    public ReadingParts(Limits limits, Hints hints) {
        this(limits, hints, true);
    }

    private ReadingParts(Limits limits, Hints hints, boolean hasFlags) {
        this.hints = hints;
        this.gaps = new Gaps(hints.missing());
        this.longestName = limits.get(Limit.ID_LENGTH);
        this.hasFlags = hasFlags;
    }

    Hints hints() {
        return hints;
    }

    /** Advice that ends a message, if the sender can follow it. */
    String orFlag(String flag) {
        return hasFlags ? ", or name it with " + flag : "";
    }

    public String sensor(String name) {
        if (name.isEmpty() || name.length() > longestName) {
            throw new BadInputException(
                    "a sensor's name has 1 to " + longestName + " characters, not " + name.length());
        }
        return name;
    }

    public Instant time(String text) {
        if (!text.equals(lastText)) {
            lastTime = parseTime(text.strip());
            lastText = text;
        }
        return lastTime;
    }

    private Instant parseTime(String text) {
        if (text.length() > LONGEST_TIME) {
            throw notATime(text);
        }
        if (text.endsWith("Z") && text.indexOf('-') == 4 && text.indexOf('T') == 10) {
            try {
                return Instant.ofEpochMilli(Instant.parse(text).toEpochMilli());
            } catch (DateTimeParseException e) {
                // Only the usual spelling is worth a quick way. The general one takes the rest.
            }
        }
        try {
            return Instant.ofEpochMilli(Times.parse(text, hints));
        } catch (IllegalArgumentException e) {
            throw hasFlags ? new BadInputException(String.valueOf(e.getMessage())) : notATime(text);
        }
    }

    private static BadInputException notATime(String text) {
        return new BadInputException(
                "expected a time, such as 2026-06-01T08:00:00Z or milliseconds since 1970, but found "
                        + Messages.quote(text));
    }

    /**
     * A finite number, or NaN for a usual way to say that there is none.
     *
     * @param commaIsFree whether a comma can only be a decimal mark here
     */
    double value(String text, boolean commaIsFree) {
        String marks = hints.decimalMarks();
        boolean takesComma = marks.equals(",") || (commaIsFree && marks.contains(","));
        double value = takesComma ? Numbers.parseEitherMark(text) : Numbers.parse(text);
        if (gaps.isDeclared(text) || (Double.isNaN(value) && Numbers.isGap(text))) {
            return Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new BadInputException("expected a finite number, but found " + Messages.quote(text));
        }
        return value;
    }
}
