package org.morsestreams.io.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the character between a table's cells. */
public final class Separators {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final char[] CANDIDATES = {';', '\t', '|', ','};
    private static final int SAMPLE_LINES = 200;
    private static final int LAST_LINES = 4;

    private Separators() {}

    /** A semicolon, tab, bar or comma; or a space, which stands for any run of them. */
    public static char likeliest(String head) {
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.startsWith("#"))
                .limit(SAMPLE_LINES)
                .map(text -> QUOTED.matcher(text).replaceAll("q"))
                .toList();
        char overall = vote(lines);
        for (char candidate : CANDIDATES) {
            if (overall == ' ' && endsInColumns(lines, candidate)) {
                return candidate;
            }
        }
        // A long preamble outvotes a short table, which the last lines with figures in them belong to.
        List<String> figures = lines.stream()
                .filter(text -> text.chars().filter(Character::isDigit).count() > text.length() / 4)
                .toList();
        List<String> last = figures.subList(Math.max(0, figures.size() - LAST_LINES), figures.size());
        char late = vote(last);
        if (late == ' ') {
            boolean padded = last.size() > 1 && last.stream().allMatch(text -> text.contains("  "));
            return padded && count(figures, overall) == 0 ? late : overall;
        }
        boolean unanimous = last.size() > 1 && count(last, late) == last.size();
        return unanimous && (overall == ' ' || count(last, overall) == 0) ? late : overall;
    }

    /** Whether the last three lines have as many cells each, and more cells than words. */
    private static boolean endsInColumns(List<String> lines, char candidate) {
        List<String> last = lines.subList(Math.max(0, lines.size() - 3), lines.size());
        List<Long> marks = last.stream()
                .map(text -> text.chars().filter(c -> c == candidate).count())
                .distinct()
                .toList();
        return last.size() == 3
                && marks.size() == 1
                && count(last, candidate) == 3
                && last.get(2).split(" +", -1).length <= marks.get(0);
    }

    private static char vote(List<String> lines) {
        char best = ' ';
        long most = 0;
        // The comma comes last and loses a tie, since it is also a decimal mark.
        for (char candidate : CANDIDATES) {
            long split = count(lines, candidate);
            if (split > most) {
                best = candidate;
                most = split;
            }
        }
        return 2 * most >= lines.size() || (most >= 2 && 4 * most >= lines.size()) ? best : ' ';
    }

    private static long count(List<String> lines, char candidate) {
        return lines.stream().filter(text -> splits(text, candidate)).count();
    }

    private static boolean splits(String text, char candidate) {
        if (text.indexOf(candidate) < 0) {
            return false;
        }
        String[] words = text.split(" +", -1);
        return candidate != ','
                || words.length == 1
                || Arrays.stream(words)
                        .anyMatch(word -> word.contains(",")
                                && !DECIMAL_COMMA.matcher(word).matches());
    }
}
