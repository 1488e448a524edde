package org.morsestreams.io.table.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.cells.Zones;

/** What the lines above a header say, as keys with values: "Zone: UTC", or a row of names over a row of values. */
final class Preamble {
    private static final Pattern PAIR = Pattern.compile(
            "(\\p{L}[\\p{L}\\d _.()/-]{0,40}?) *[:=] *(.+?)(?=$|;|,(?!\\d)| ++\\p{L}[\\p{L}_]*+ *[:=])");
    private static final String TIME_WORDS = "times?|timestamps?|dates?|zeiten|zeitangaben|heures|horas";
    private static final String LINKING_WORDS =
            "(?i:are|is|in|as|given|recorded|reported|shown|stamps?|zone|use|sind|sont|son|en)";
    private static final Pattern OF_TIMES = Pattern.compile("(?i)\\b(" + TIME_WORDS + ")\\b");
    private static final Pattern A_MOMENT = Pattern.compile("(?<![-+\\d])\\d\\d?:\\d\\d|\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern BEFORE_ZONE = Pattern.compile("(?i)^.*?(?=time ?zone|all times)");
    /** This outweighs any mention of the station's own zone. */
    private static final Pattern IN_UTC = Pattern.compile(
            "(?i)\\b(all times|times are|timestamps( are)?|times(?= in))( given| recorded| reported)?( in)? (UTC|GMT)\\b(?! ?[-+\u2212/\\d]| offset)");

    private static final int LONGEST_LINE = 1000;

    /** A value with its key as written and in plain form, and the cell after it, if any. */
    record Fact(String label, String key, String value, String after) {
        Fact(String label, String value, String after) {
            this(label, Heading.plain(label), value, after);
        }
    }

    private final List<List<String>> rows;
    private final List<Fact> facts = new ArrayList<>();

    Preamble(List<Row> lines) {
        rows = lines.stream()
                .map(row -> row.cells().subList(0, row.width()).stream()
                        .map(cell -> cell.replaceFirst("^(#++|//) *", ""))
                        .toList())
                .filter(cells -> cells.stream().mapToInt(String::length).sum() + cells.size() < LONGEST_LINE)
                .toList();
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            for (Matcher pair = PAIR.matcher(String.join(" ", cells)); pair.find(); ) {
                facts.add(new Fact(pair.group(1), pair.group(2).strip(), ""));
            }
            boolean overValues = row + 1 < rows.size()
                    && cells.size() > 2
                    && rows.get(row + 1).size() == cells.size()
                    && cells.stream().noneMatch(Decimals::isNumber);
            for (int i = 0; i < cells.size(); i++) {
                if (overValues) {
                    facts.add(new Fact(cells.get(i), rows.get(row + 1).get(i), ""));
                } else if (i + 1 < cells.size() && !cells.get(i).matches(".*[:=].+")) {
                    facts.add(new Fact(
                            cells.get(i),
                            cells.get(i + 1).replaceFirst("^[:=] *", ""),
                            i + 2 < cells.size() ? cells.get(i + 2) : ""));
                }
            }
        }
        facts.removeIf(fact -> fact.value.isEmpty());
    }

    Stream<Fact> facts(Heading heading) {
        return facts.stream().filter(fact -> heading.rank(fact.key) >= 0);
    }

    /** The value of a key that comes once, or empty. */
    String only(Heading heading) {
        List<String> values = facts(heading).map(Fact::value).distinct().toList();
        return values.size() == 1 ? values.get(0) : "";
    }

    /** Whether it has a zone other than UTC anywhere, or calls times local. */
    boolean hintsAtZone() {
        return lines().filter(line ->
                        OF_TIMES.matcher(line).find() || A_MOMENT.matcher(line).find())
                .anyMatch(line -> Zones.isLocal(line)
                        || (!Zones.within(line).matches("|UTC|GMT|UT") && line.contains(Zones.within(line))));
    }

    Stream<String> cells() {
        return rows.stream().flatMap(List::stream);
    }

    Stream<String> lines() {
        return rows.stream().map(cells -> String.join(" ", cells).strip());
    }

    /** The zone of the table's times, or empty. The time of an export is in a zone too, which says nothing of them. */
    String zone() {
        if (lines().anyMatch(IN_UTC.asPredicate())) {
            return "UTC";
        }
        Stream<String> stated = facts(Heading.ZONE)
                .sorted(Comparator.comparing(fact -> !fact.key.contains("offset")))
                .map(fact ->
                        Decimals.isNumber(fact.value) ? TableZone.offset(fact.key, fact.value) : zoneIn(fact.value));
        Stream<String> mentioned = lines().map(line -> BEFORE_ZONE.matcher(line).replaceFirst(""))
                .filter(line -> !A_MOMENT.matcher(line).find())
                .sorted(Comparator.comparing(line -> !OF_TIMES.matcher(line).find()))
                .map(line -> {
                    String zone = Zones.within(line);
                    boolean aboutTimes = OF_TIMES.matcher(line).find()
                            || line.toLowerCase(Locale.ROOT).contains("timezone");
                    boolean isTheirs =
                            aboutTimes && line.contains(zone) && !Zones.isLocal(line) && !mayBeAName(zone, line);
                    return zone.matches("(?i)(UTC|GMT) ?[-+].*") || isTheirs ? zone : "";
                });
        return Stream.concat(stated, mentioned)
                .filter(zone -> !zone.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** "Response time 8 s, PET housing" has an abbreviation and a word for time, and says nothing of a zone. */
    private static boolean mayBeAName(String zone, String line) {
        if (!zone.matches("(?!UTC?$|GMT$)\\p{Lu}{2,5}")) {
            return false;
        }
        String time = "(?i:" + TIME_WORDS + "|(?:time)?zone)\\b";
        String ends = "(?![- ]*+\\p{L})";
        return !Pattern.compile(String.join(
                        "|",
                        time + "(?:\\W++" + LINKING_WORDS + "\\b)++\\W++" + zone + "\\b",
                        "(?:" + time + "\\W++|\\b" + LINKING_WORDS + " |[,(\\[] ?)" + zone + "\\b" + ends,
                        "\\b" + zone + " " + time + ends))
                .matcher(line)
                .find();
    }

    /** A zone that is stated but not understood is kept, so that the user is asked for it. */
    private static String zoneIn(String value) {
        String zone = Zones.within(value);
        return zone.isEmpty() && !Numbers.isGap(value) ? value : zone;
    }
}
