package org.morsestreams.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The wording that the readers' errors and warnings share. */
public final class Messages {
    private static final int LONGEST_QUOTE = 40;
    private static final int LONGEST_LIST = 30;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Messages() {}

    /** A message about a file, and about a line if that is above 0, with no control characters left in it. */
    public static String at(Path file, long line, String text) {
        return UNPRINTABLE
                .matcher(file + (line > 0 ? ", line " + line : "") + ": " + text)
                .replaceAll("?");
    }

    /** Text from a file, in quotes and cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Names from a file, quoted; only the first ones if there are many. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(LONGEST_LIST).map(Messages::quote).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? first + " and " + (names.size() - LONGEST_LIST) + " more" : first;
    }

    /** A number with its noun, such as "1 row" or "2,048 rows". */
    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }
}
