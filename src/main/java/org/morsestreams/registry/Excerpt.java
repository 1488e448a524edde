package org.morsestreams.registry;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes other people's text fit for a one-line message. */
final class Excerpt {
    private static final int LONGEST = 240;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+");

    private Excerpt() {}

    static String of(@Nullable String text) {
        if (text == null) {
            return "no reason given";
        }
        String start = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return UNPRINTABLE.matcher(start).replaceAll(" ");
    }
}
