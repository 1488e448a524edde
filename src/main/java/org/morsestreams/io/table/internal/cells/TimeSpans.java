package org.morsestreams.io.table.internal.cells;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times that give a start and an end, such as 11:00-12:00, which must not pass for an offset from UTC. */
public final class TimeSpans {
    private static final Pattern SPAN = Pattern.compile(
            "((?:[^:T]{6,30} )?(\\d\\d?):(\\d\\d)((?::00)?))( - (?:[-/.\\d]{8,10} )?| ?\u2013 ?|-)(\\d\\d?):(\\d\\d)\\4");
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final int START = 2;
    private static final int END = 6;
    private static final int MINUTES_IN_A_DAY = 24 * 60;
    private static final int FURTHEST_WEST = 12 * 60;

    /** What a column's first cells show. */
    public enum Verdict {
        SPANS,
        NO_SPANS,
        EITHER
    }

    private TimeSpans() {}

    /** An offset stays as the clock moves on, while the end of a span moves with it. */
    public static Verdict judge(List<String> cells) {
        List<MatchResult> spans = cells.stream()
                .map(SPAN::matcher)
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        if (2 * spans.size() <= cells.size()) {
            return Verdict.NO_SPANS;
        }
        MatchResult first = spans.get(0);
        if (!first.group(5).equals("-")
                || !first.group(4).isEmpty()
                || spans.stream().anyMatch(span -> minutes(span, END) > FURTHEST_WEST)) {
            return Verdict.SPANS;
        }
        long starts =
                spans.stream().map(span -> minutes(span, START)).distinct().count();
        long lengths = spans.stream()
                .map(span -> Math.floorMod(minutes(span, END) - minutes(span, START), MINUTES_IN_A_DAY))
                .distinct()
                .count();
        if (starts > 1) {
            return lengths == 1 ? Verdict.SPANS : Verdict.NO_SPANS;
        }
        boolean mayBeSpan = minutes(first, END) > minutes(first, START)
                && !ISO_DATE.matcher(first.group()).lookingAt();
        return mayBeSpan ? Verdict.EITHER : Verdict.NO_SPANS;
    }

    private static int minutes(MatchResult span, int hourGroup) {
        return 60 * Integer.parseInt(span.group(hourGroup)) + Integer.parseInt(span.group(hourGroup + 1));
    }

    /** The start of a span; any other text as it is. */
    public static String start(String cell) {
        Matcher span = SPAN.matcher(cell);
        return span.matches() ? span.group(1) : cell;
    }
}
