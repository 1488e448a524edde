package org.morsestreams.io.table.internal.cells;

import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.TimeFormat;

/** Whether dates such as 01/02/2024 put the day first, as far as a set of files has shown. */
final class DayOrder {
    static final Set<TimeFormat> ALL = Set.of(TimeFormat.DMY, TimeFormat.MDY, TimeFormat.YMD);

    private final Set<TimeFormat> possible = EnumSet.copyOf(ALL);
    private final boolean isGiven;
    private String witness = "--time-format";
    private @Nullable TimeFormat stated;
    private @Nullable WrittenTime firstUndotted;
    private boolean hasUndottedWitness;

    DayOrder(@Nullable TimeFormat flag) {
        isGiven = flag != null && ALL.contains(flag);
        if (isGiven) {
            possible.removeIf(order -> order != flag);
        }
    }

    void state(@Nullable TimeFormat inHeader) {
        stated = isGiven ? null : inHeader;
    }

    boolean isSettled() {
        return possible.size() == 1;
    }

    /** Takes a time whose spelling leaves the order open, and fixes that if its header does. */
    WrittenTime learn(WrittenTime time) {
        Stamp stamp = time.stamp();
        if (stated != null) {
            if (stamp.in(stated) == null) {
                throw misfit(time, "its header; say which with --time-format dmy or mdy");
            }
            return new WrittenTime(stamp.fixed(stated), time.zone(), time.file(), time.line(), time.text());
        }
        boolean narrowed = possible.removeIf(order -> stamp.in(order) == null);
        if (possible.isEmpty()) {
            throw misfit(time, witness);
        }
        witness = narrowed ? Messages.quote(time.text()) : witness;
        if (!stamp.dotted() && !hasUndottedWitness) {
            hasUndottedWitness = stamp.in(TimeFormat.DMY) == null || stamp.in(TimeFormat.MDY) == null;
            firstUndotted = firstUndotted == null ? time : firstUndotted;
        }
        return time;
    }

    private static InputException misfit(WrittenTime time, String order) {
        return new InputException(
                time.file(),
                time.line(),
                "the day and month of " + Messages.quote(time.text()) + " do not fit the order of " + order);
    }

    ZonedDateTime place(WrittenTime time) {
        TimeFormat order = Objects.requireNonNullElse(
                time.stamp().fixedOrder(), possible.iterator().next());
        return Objects.requireNonNull(time.stamp().in(order)).atZone(time.zone());
    }

    /** Settles it for the times that waited, or asks for it. Dots put the day first by custom. */
    void settle(List<WrittenTime> waiting, Notes notes) {
        List<WrittenTime> open = waiting.stream()
                .filter(time -> time.stamp().fixedOrder() == null)
                .toList();
        if (firstUndotted != null && !hasUndottedWitness && isSettled() && !isGiven) {
            say(
                    notes,
                    firstUndotted,
                    "took day and month in %s to be in the order of a date with dots, though it is written otherwise");
        }
        if (firstUndotted == null && possible.contains(TimeFormat.DMY)) {
            if (possible.contains(TimeFormat.YMD) && !open.isEmpty()) {
                say(notes, open.get(0), "took the day to come first in %s; if the year does, say --time-format ymd");
            }
            possible.retainAll(Set.of(TimeFormat.DMY));
        }
        for (WrittenTime time : open) {
            if (possible.stream().map(time.stamp()::in).distinct().count() > 1) {
                List<String> choices = possible.stream()
                        .map(order -> "--time-format " + order.name().toLowerCase(Locale.ROOT))
                        .toList();
                throw new InputException(
                        time.file(),
                        time.line(),
                        "the date in " + Messages.quote(time.text())
                                + " is ambiguous, and no other tells day from month; say "
                                + String.join(" or ", choices));
            }
        }
    }

    private static void say(Notes notes, WrittenTime time, String template) {
        notes.say(Messages.at(time.file(), time.line(), template.replace("%s", Messages.quote(time.text()))));
    }
}
