package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.LongHashSet;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Units;
import org.morsestreams.io.table.internal.layout.Heading;
import org.morsestreams.io.table.internal.layout.LabelColumn.Role;
import org.morsestreams.io.table.internal.layout.Layout;
import org.morsestreams.io.table.internal.layout.Quantities;

/** Checks that readings are of one quantity, in one series for each sensor, and says where flags cast doubt. */
final class OneField {
    private static final Pattern GOOD =
            Pattern.compile("(?i)good|ok|valid(ated)?|approved|provisional|verified|pass(ed)?|normal|final|[AP]|");
    private static final Pattern BAD = Pattern.compile(
            "(?i).*(suspect|suspicious|bad|invalid|fail|question|doubt|poor|reject|err|fault|unreliable|estimat).*");
    private static final int MOST_COLUMNS = 200;

    private record Named(String header, Path file) {}

    private final Notes notes;
    private final Map<String, Labels> columns = new LinkedHashMap<>();
    private final Map<String, Named> quantities = new LinkedHashMap<>();
    private final Set<String> unnamedFiles = new LinkedHashSet<>();
    private final Set<String> stated = new HashSet<>();

    OneField(Notes notes) {
        this.notes = notes;
    }

    /** Where to put a column's labels. Columns of one name in several files are one. */
    Labels labels(String header, Role role, Path file) {
        String key = role + Heading.plain(header);
        Labels labels = columns.getOrDefault(key, new Labels(header, role, file));
        if (columns.size() < MOST_COLUMNS || role != Role.OTHER) {
            columns.put(key, labels);
        }
        return labels;
    }

    /**
     * Notes what a block's values are called.
     *
     * @param chosen whether the user chose the column, and so vouches for its header
     */
    void add(Layout layout, Path file, boolean chosen) {
        String quantity = Quantities.of(layout.quantity());
        if (quantity.isEmpty()) {
            unnamedFiles.add(String.valueOf(file.getFileName()));
            stated.add(Quantities.of(layout.statedQuantity()));
            stated.remove("");
        } else if (!chosen) {
            quantities.putIfAbsent(
                    quantity + " " + Units.otherBracket(layout.quantity()), new Named(layout.quantity(), file));
        }
    }

    /** Refuses what the headers and labels show to be several quantities. */
    void checkNames() {
        if (quantities.size() > 1) {
            List<Named> named = List.copyOf(quantities.values());
            throw new InputException(
                    named.get(1).file,
                    "the tables have values under different headers, "
                            + Messages.list(named.stream().map(Named::header).toList()) + ", the first of them in "
                            + named.get(0).file
                            + "; choose with --value-column, or if they are one quantity give them all, as --value-column 'a|b'");
        }
        for (Labels labels : sorted()) {
            List<String> texts =
                    labels.texts().stream().filter(text -> !text.isEmpty()).toList();
            boolean several = switch (labels.role()) {
                case QUANTITY ->
                    texts.stream()
                                    .map(text -> text.toLowerCase(Locale.ROOT))
                                    .distinct()
                                    .count()
                            > 1;
                case UNIT -> texts.stream().map(Units::normal).distinct().count() > 1;
                case INSTRUMENT, OTHER -> texts.size() < 1000 && Quantities.areSeveral(texts);
                case FILE -> stated.size() > 1 || Quantities.areSeveral(unnamedFiles);
                case QUALITY -> false;
            };
            if (several) {
                throw refusal(labels, labels.role() == Role.UNIT ? "several units" : "several quantities");
            }
        }
    }

    private List<Labels> sorted() {
        return columns.values().stream()
                .filter(labels -> labels.texts().size() > 1 || labels.role() == Role.QUALITY)
                .sorted(Comparator.comparing(Labels::role))
                .toList();
    }

    private static List<String> choices(Labels labels) {
        return labels.texts().stream()
                .filter(text -> !text.isEmpty())
                .map(text -> labels.role() == Role.FILE
                        ? String.valueOf(Path.of(text).getFileName())
                        : text)
                .toList();
    }

    private static String flag(Labels labels, String text) {
        String condition = labels.header() + "=" + text;
        return "--where " + (condition.matches("[\\w=.:/-]+") ? condition : "'" + condition + "'");
    }

    private static String subject(Labels labels) {
        return labels.role() == Role.FILE
                ? "the files or sheets tell"
                : "the column " + Messages.quote(labels.header()) + " tells";
    }

    private static InputException refusal(Labels labels, String what) {
        List<String> choices = choices(labels);
        return new InputException(
                labels.file(),
                subject(labels) + " " + what + " apart: " + Messages.list(choices) + "; choose one, as with "
                        + flag(labels, choices.get(0)) + ", or take all together with " + flag(labels, "*"));
    }

    /**
     * Refuses labels that tell apart readings of one sensor at one time, or that take turns in one sensor.
     *
     * @param order for each of the sorted readings, its number as it was read
     */
    void checkSeries(Readings readings, int[] order, Path firstFile) {
        columns.values().forEach(labels -> labels.finish(readings.size()));
        int[] clashes = IntStream.range(0, readings.size())
                .filter(readings::contradictsPrevious)
                .toArray();
        for (Labels labels : sorted()) {
            if (labels.role() == Role.QUALITY) {
                remarkOnQuality(labels, readings.size());
                continue;
            }
            if (2 * labels.texts().size() > readings.size()) {
                continue;
            }
            long explained = IntStream.of(clashes)
                    .filter(at -> labels.differ(order[at], order[at - 1]))
                    .count();
            boolean named = labels.role() == Role.INSTRUMENT;
            if (explained > 0
                    && (named
                            ? 2 * explained >= clashes.length
                            : 10 * explained >= 9L * clashes.length && 10 * explained >= readings.size())) {
                throw refusal(labels, "readings of one sensor at one time");
            }
            if (named || !labels.texts().stream().allMatch(text -> Decimals.isNumber(text) || Numbers.isGap(text))) {
                checkTurns(labels, readings, order);
            }
        }
        if (clashes.length > 0) {
            notes.say(Messages.at(
                    firstFile,
                    0,
                    "kept " + Messages.count(clashes.length, "reading that repeats", "readings that repeat")
                            + " a sensor and a time with another value, first "
                            + Messages.quote(readings.names().get(readings.sensors()[clashes[0]]))
                            + " at " + Instant.ofEpochMilli(readings.times()[clashes[0]])
                            + "; --aggregate says which counts"));
        }
    }

    /** One instrument may replace another, but a label that keeps coming back is a series of its own. */
    private void checkTurns(Labels labels, Readings readings, int[] order) {
        int[] current = new int[readings.names().size()];
        Arrays.fill(current, -1);
        int[] returns = new int[current.length];
        LongHashSet seen = new LongHashSet();
        long total = 0;
        for (int at = 0; at < readings.size(); at++) {
            int sensor = readings.sensors()[at];
            int code = labels.code(order[at]);
            if (code != current[sensor] && !labels.texts().get(code).isEmpty()) {
                current[sensor] = code;
                if (!seen.add(((long) sensor << 16) | code)) {
                    total++;
                    if (++returns[sensor] > 1 && labels.role() == Role.INSTRUMENT) {
                        throw refusal(labels, "several series of one sensor");
                    }
                }
            }
        }
        if (total > 0 && 2 * total >= readings.size()) {
            notes.say(Messages.at(
                    labels.file(),
                    0,
                    subject(labels) + " apart readings that take turns in one sensor: " + Messages.list(choices(labels))
                            + "; if they are not one quantity, choose as with "
                            + flag(labels, choices(labels).get(0))));
        }
    }

    /** Codes differ from agency to agency, so any mix of them is shown unless all are known to be good. */
    private void remarkOnQuality(Labels labels, int size) {
        List<String> texts = labels.texts();
        if (texts.stream().allMatch(GOOD.asMatchPredicate())
                || (texts.size() == 1 && !BAD.matcher(texts.get(0)).matches())) {
            return;
        }
        long[] counts = new long[texts.size()];
        IntStream.range(0, size).forEach(reading -> counts[labels.code(reading)]++);
        List<Integer> commonest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparing(code -> -counts[code]))
                .toList();
        String tally = commonest.stream()
                .limit(8)
                .map(code -> String.format(Locale.ROOT, "%,d %s", counts[code], Messages.quote(texts.get(code))))
                .collect(Collectors.joining(", "));
        String best = commonest.stream()
                .map(texts::get)
                .filter(BAD.asMatchPredicate().negate())
                .findFirst()
                .orElse("TEXT");
        notes.say(Messages.at(
                labels.file(),
                0,
                "the column " + Messages.quote(labels.header()) + " may mark readings as suspect, and all were kept: "
                        + tally + "; keep only some as with " + flag(labels, best)));
    }
}
