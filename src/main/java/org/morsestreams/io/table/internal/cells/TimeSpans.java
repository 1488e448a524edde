package org.morsestreams.io.table.internal.cells;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times that give a start and an end, such as 11:00-12:00, which must not pass for an offset from UTC. */
public final class TimeSpans {
    private static final Pattern SPAN = Pattern.compile(
            "((?:[^:T]{6,30} )?(\\d\\d?):(\\d\\d)(?::00)?)( - (?:[-/.\\d]{8,10} )?| ?\u2013 ?|-)(\\d\\d?):(\\d\\d)(?::00)?");
    private static final int MINUTES_IN_A_DAY = 24 * 60;

    private TimeSpans() {}

    /**
     * Whether a column's first cells are spans. An offset stays as the clock moves on, while the end of a span moves
     * with it.
     *
     * @param areClocks whether the date is in another column
     */
    public static boolean areIn(List<String> cells, boolean areClocks) {
        List<MatchResult> spans = cells.stream()
                .map(SPAN::matcher)
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult)
                .toList();
        if (2 * spans.size() <= cells.size()) {
            return false;
        }
        long starts = spans.stream().map(span -> minutes(span, 2)).distinct().count();
        long ends = spans.stream().map(span -> minutes(span, 5)).distinct().count();
        long lengths = spans.stream()
                .map(span -> Math.floorMod(minutes(span, 5) - minutes(span, 2), MINUTES_IN_A_DAY))
                .distinct()
                .count();
        MatchResult first = spans.get(0);
        return !first.group(4).equals("-")
                || (starts > 1
                        ? lengths == 1 || (ends > 2 && ends == starts && areClocks)
                        : areClocks && minutes(first, 5) > minutes(first, 2));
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
