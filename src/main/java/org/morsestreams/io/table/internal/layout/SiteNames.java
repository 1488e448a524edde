package org.morsestreams.io.table.internal.layout;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sites' names, and the ways in which readings refer to them. */
public final class SiteNames {
    private static final Pattern WHOLE = Pattern.compile("\\d{1,40}(\\.0{1,40})?");
    private static final Pattern DATE = Pattern.compile(
            "(?<!\\d)((19|20)\\d\\d[-_.]\\d\\d?([-_.]\\d\\d?)?|\\d\\d[-_.]\\d\\d[-_.](19|20)\\d\\d)([T_ ]\\d\\d[-_.:]\\d\\d([-_.:]\\d\\d)?)?(?!\\d)| \\(\\d\\)$");
    private static final Pattern WORD = Pattern.compile("\\p{L}++|\\p{N}++");
    private static final int MOST_WORDS = 40;
    private static final int SHORTEST_GLUED = 4;

    private final Set<String> names;
    private final Map<String, String> byLooseName = new HashMap<>();
    private final Map<String, String> byWords = new HashMap<>();

    public SiteNames(Collection<String> names) {
        this.names = new HashSet<>(names);
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** What is left of a name once a spreadsheet has taken it for a number, or someone has typed it again. */
    private static String loose(String name) {
        if (!name.isEmpty() && name.charAt(0) <= '9' && WHOLE.matcher(name).matches()) {
            return name.replaceFirst("\\.0+$", "").replaceFirst("^0+(?=\\d)", "");
        }
        return name.toLowerCase(Locale.ROOT);
    }

    /** A file's name has underscores or nothing where a site's has spaces. */
    private static String words(String name) {
        return loose(name)
                .replaceAll("(?<=\\d)[^\\p{L}\\p{N}]+(?=\\d)", "-")
                .replaceAll("(?<!\\d)-|-(?!\\d)|[^-\\p{L}\\p{N}]", "");
    }

    private @Nullable String lookUp(Map<String, String> index, UnaryOperator<String> key, String name) {
        if (index.isEmpty()) {
            names.forEach(site -> index.merge(key.apply(site), site, (one, other) -> ""));
        }
        String site = index.getOrDefault(key.apply(name), "");
        return site.isEmpty() ? null : site;
    }

    /** The site of that name, or the only one that differs from it in letter case or zeros; else null. */
    public @Nullable String site(String name) {
        return names.contains(name) ? name : lookUp(byLooseName, SiteNames::loose, name);
    }

    public boolean isSite(String name) {
        return site(name) != null;
    }

    /** A site that a longer text mentions, and the text without it. */
    record Mention(String site, String rest) {}

    /** The sites that runs of a text's words name, without those inside a longer one. */
    List<Mention> within(String whole) {
        String exact = site(whole);
        if (exact != null) {
            return List.of(new Mention(exact, ""));
        }
        String text = DATE.matcher(whole).replaceAll(" ~ ");
        List<MatchResult> words = WORD.matcher(text).results().limit(MOST_WORDS).toList();
        Map<String, Mention> found = new LinkedHashMap<>();
        for (int first = 0; first < words.size(); first++) {
            for (int last = Math.min(words.size() - 1, first + 9); last >= first; last--) {
                int from = words.get(first).start();
                int to = words.get(last).end();
                // Site A is not in A7, but buoy 41001 is in 41001h2023.
                boolean glued = (first > 0 && words.get(first - 1).end() == from)
                        || (last + 1 < words.size() && words.get(last + 1).start() == to);
                boolean cutsNumber = to < text.length() && Character.isDigit(text.charAt(to));
                String site = glued && (to - from < SHORTEST_GLUED || cutsNumber)
                        ? null
                        : lookUp(byWords, SiteNames::words, text.substring(from, to));
                if (site != null) {
                    found.putIfAbsent(
                            site, new Mention(site, (text.substring(0, from) + " " + text.substring(to)).strip()));
                    first = last;
                    break;
                }
            }
        }
        return List.copyOf(found.values());
    }
}
