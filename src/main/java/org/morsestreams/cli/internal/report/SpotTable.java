package org.morsestreams.cli.internal.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKind;
import org.morsestreams.io.Messages;

/** The lives of spots. It keeps those that are alive, and the strongest that have ended. */
final class SpotTable {
    private static final Comparator<Life> STRONGEST_FIRST = Comparator.comparingDouble(
                    (Life life) -> -life.strongest.getStrength())
            .thenComparingLong(life -> life.strongest.getFirstFrame())
            .thenComparing(life -> life.strongest.getSpotId());

    private static final class Life {
        SpotEvent strongest;
        SpotEvent latest;
        long lastSeen;
        long sightings;
        long loneSightings;

        Life(SpotEvent first) {
            strongest = first;
            latest = first;
            lastSeen = first.getFrame();
        }

        String lone() {
            if (loneSightings == 0 || loneSightings == sightings) {
                return loneSightings == 0 ? "no" : "yes";
            }
            return 2 * loneSightings > sightings ? "mostly" : "at times";
        }
    }

    private final int top;
    private final Map<String, Life> alive = new HashMap<>();
    private final TopN<Life> ended;
    private long hot;
    private long cold;
    private long endedCount;
    private long endedLone;

    SpotTable(int top) {
        this.top = top;
        this.ended = new TopN<>(top, STRONGEST_FIRST);
    }

    void add(SpotEvent event) {
        Life life = alive.get(event.getSpotId());
        if (life == null) {
            life = new Life(event);
            alive.put(event.getSpotId(), life);
            hot += event.getKind() == SpotKind.HOT ? 1 : 0;
            cold += event.getKind() == SpotKind.COLD ? 1 : 0;
        }
        life.latest = event;
        if (event.getChange() == SpotChange.ENDED) {
            alive.remove(event.getSpotId());
            ended.offer(life);
            endedCount++;
            endedLone += life.loneSightings == life.sightings ? 1 : 0;
        } else if (event.getChange() != SpotChange.MERGED) {
            life.lastSeen = event.getFrame();
            life.sightings++;
            life.loneSightings += event.getLone() ? 1 : 0;
            life.strongest = event.getStrength() > life.strongest.getStrength() ? event : life.strongest;
        }
    }

    boolean isEmpty() {
        return hot + cold == 0;
    }

    private String total() {
        long lone = endedLone
                + alive.values().stream()
                        .filter(life -> life.loneSightings == life.sightings)
                        .count();
        return Messages.count(hot + cold, "spot", "spots") + ": " + Words.whole(hot) + " hot and " + Words.whole(cold)
                + " cold" + (lone == 0 ? "" : ", " + Words.whole(lone) + " of them shown by one sensor alone");
    }

    private List<Life> strongestAlive() {
        return alive.values().stream().sorted(STRONGEST_FIRST).limit(top).toList();
    }

    /** For a single frame, where nothing starts or ends. */
    void printFrame(Terminal terminal) {
        terminal.print(total());
        Columns table = new Columns("lrrrll").row("spot", "stands out by", "value", "vertices", "lone", "where");
        for (Life life : strongestAlive()) {
            SpotEvent spot = life.strongest;
            table.row(
                    spot.getSpotId(),
                    SpotWords.strength(spot.getStrength()),
                    Words.number(spot.getValue()),
                    Words.whole(spot.getSize()),
                    life.lone(),
                    Words.place(spot.getName(), spot.getVertex(), spot.getPosition()));
        }
        print("Spots", table, alive.size(), terminal);
    }

    void printLives(LongFunction<String> time, long windowMs, long lastFrame, Terminal terminal) {
        terminal.print(total() + ". "
                + (alive.isEmpty() ? "Quiet at the end." : Words.whole(alive.size()) + " still going at the end."));
        print("Still going", lives(strongestAlive(), "now", time, windowMs, lastFrame), alive.size(), terminal);
        print("Over", lives(ended.inOrder(), "end", time, windowMs, lastFrame), endedCount, terminal);
    }

    private static Columns lives(
            List<Life> lives, String state, LongFunction<String> time, long windowMs, long lastFrame) {
        Columns table = new Columns("llrrrrlll")
                .row("spot", "started", "lasted", "stood out by", "value", "sensors", "lone", "strongest at", state);
        for (Life life : lives) {
            SpotEvent spot = life.strongest;
            table.row(
                    spot.getSpotId(),
                    time.apply(spot.getFirstFrame()),
                    Words.span(Math.max(0, life.lastSeen - spot.getFirstFrame()) + windowMs),
                    SpotWords.strength(spot.getStrength()),
                    Words.number(spot.getValue()),
                    Words.whole(spot.getSize()),
                    life.lone(),
                    Words.place(spot.getName(), spot.getVertex(), spot.getPosition()),
                    state(life, lastFrame));
        }
        return table;
    }

    private static String state(Life life, long lastFrame) {
        SpotEvent latest = life.latest;
        return switch (latest.getChange()) {
            case ENDED -> SpotWords.ending(latest);
            case MERGED -> "part of " + latest.getOther();
            default ->
                life.lastSeen < lastFrame
                        ? "unseen"
                        : SpotWords.strength(latest.getStrength()) + " at "
                                + Words.label(latest.getName(), latest.getVertex());
        };
    }

    private void print(String heading, Columns table, long count, Terminal terminal) {
        if (count > 0 && top > 0) {
            terminal.print("");
            terminal.print(heading
                    + (top < count
                            ? ", the strongest " + top + " of " + Words.whole(count) + " (--top shows more)"
                            : ", strongest first"));
            table.print(terminal);
        }
    }
}
