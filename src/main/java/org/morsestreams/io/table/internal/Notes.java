package org.morsestreams.io.table.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.morsestreams.io.Messages;

/** Counts what was skipped or assumed, so that a thousand files still give one warning of each kind. */
public final class Notes {
    /** A kind of remark. In its wording, the count and noun take the place of {}. */
    public record Kind(String wording, String one, String many) {}

    private static final class Tally {
        private final Path file;
        private final long line;
        private final String example;
        private long count;

        Tally(Path file, long line, String example) {
            this.file = file;
            this.line = line;
            this.example = example;
        }
    }

    private final Set<String> remarks = new LinkedHashSet<>();
    private final Map<Kind, Tally> tallies = new LinkedHashMap<>();

    public void say(String remark) {
        remarks.add(remark);
    }

    public void count(Kind kind, Path file, long line, String example) {
        tallies.computeIfAbsent(kind, unused -> new Tally(file, line, example)).count++;
    }

    public void report(Consumer<String> warnings) {
        remarks.forEach(warnings);
        tallies.forEach((kind, tally) -> {
            String text = kind.wording.replace("{}", Messages.count(tally.count, kind.one, kind.many));
            String example = tally.example.isEmpty() ? "" : ": " + Messages.quote(tally.example);
            String first = tally.count > 1 ? " (the first is here" + example + ")" : example;
            warnings.accept(Messages.at(tally.file, tally.line, text + first));
        });
    }
}
