package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Degrees;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.rows.Table;

/** The positions that tables give, of which several may be one site's. */
final class Placements {
    private static final Notes.Kind REPEATED = new Notes.Kind("skipped {} listed before", "site", "sites");
    private static final Notes.Kind NEARBY =
            new Notes.Kind("kept the first position of {} with others close by", "site", "sites");

    /** Positions are one site's if they are this part of the way to the nearest other site, or less. */
    private static final double NEGLIGIBLE = 0.02;

    /** On the globe, those within a satellite fix's error may be a larger part of it. */
    private static final double FIX_METRES = 30;

    private static final double SMALL = 0.25;
    private static final double METRES_PER_DEGREE = 111_195;

    private record Source(Path file, long line) {}

    private final Hints hints;
    private final Gaps gaps;
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final List<Source> sources = new ArrayList<>();
    private @Nullable Table current;
    private @Nullable Decimals decimals;
    private boolean geographic;
    private int axes;

    Placements(Hints hints) {
        this.hints = hints;
        gaps = new Gaps(hints.missing());
    }

    int size() {
        return sources.size();
    }

    /** Adds a position, or returns false if a coordinate is a gap. */
    boolean add(Table table, long line, List<String> position, boolean onGlobe) {
        if (isGap(position.get(0))
                || isGap(position.get(1))
                || !(Gaps.hasDigit(position.get(0)) || Gaps.hasDigit(position.get(1)))) {
            return false;
        }
        if (hints.spatial() && (position.size() < 3 || isGap(position.get(2)))) {
            throw new InputException(
                    table.path(), line, "--spatial needs x, y and z for every sensor, and this has no z");
        }
        if (!sources.isEmpty() && (onGlobe != geographic || position.size() != axes)) {
            throw table.error("the positions do not all have the same kind of coordinates");
        }
        geographic = onGlobe;
        axes = position.size();
        if (!table.equals(current)) {
            settle();
            current = table;
            decimals = hints.decimals(table.path(), table.isTyped(), coordinates);
        }
        Source source = new Source(table.path(), line);
        for (int axis = 0; axis < axes; axis++) {
            addCoordinate(source, position.get(axis), axis == 0 ? "EW" : "NS");
        }
        sources.add(source);
        return true;
    }

    private boolean isGap(String text) {
        return text.isEmpty() || (!Character.isDigit(text.charAt(0)) && Numbers.isGap(text)) || gaps.isDeclared(text);
    }

    private void settle() {
        if (decimals != null) {
            decimals.finish();
        }
        decimals = null;
        current = null;
    }

    private void addCoordinate(Source source, String text, String compass) {
        if (!geographic) {
            if (!Objects.requireNonNull(decimals).add(text.toCharArray(), 0, text.length(), source.line)) {
                throw new InputException(
                        source.file, source.line, "expected a coordinate but found " + Messages.quote(text));
            }
            return;
        }
        double degrees = Degrees.parse(text, compass);
        boolean latitude = compass.equals("NS");
        if (Double.isNaN(degrees) || degrees < (latitude ? -90 : -180) || degrees > (latitude ? 90 : 360)) {
            String expected = latitude
                    ? "a latitude from -90 to 90, such as 48.855 or 48°51'18N,"
                    : "a longitude from -180 to 360, such as -3.003 or 3°00'12W,";
            throw new InputException(
                    source.file, source.line, "expected " + expected + " but found " + Messages.quote(text));
        }
        coordinates.add(degrees);
    }

    /**
     * The sites, each at the first of its positions.
     *
     * @param names the site of each position
     * @param listed whether they come from a list, where a repeat is worth a remark
     */
    SiteList sites(List<String> names, boolean listed, Notes notes) {
        settle();
        Map<String, Integer> first = new HashMap<>();
        Map<Integer, Integer> farthest = new TreeMap<>();
        for (int i = 0; i < names.size(); i++) {
            Integer earlier = first.putIfAbsent(names.get(i), i);
            if (earlier != null && distance(earlier, i) > 0) {
                farthest.merge(
                        earlier, i, (one, other) -> distance(earlier, one) >= distance(earlier, other) ? one : other);
            } else if (earlier != null && listed) {
                notes.count(REPEATED, sources.get(i).file, sources.get(i).line, names.get(i));
            }
        }
        int[] northward = farthest.isEmpty()
                ? new int[0]
                : first.values().stream()
                        .sorted(Comparator.comparingDouble(this::north))
                        .mapToInt(Integer::intValue)
                        .toArray();
        for (int at = 0; at < northward.length; at++) {
            Integer other = farthest.get(northward[at]);
            if (other != null) {
                checkIsOneSite(northward, at, other, names.get(other), listed);
                notes.count(NEARBY, sources.get(other).file, sources.get(other).line, names.get(other));
            }
        }
        List<String> sorted = first.keySet().stream().sorted().toList();
        return new SiteList(
                sorted,
                sorted.stream()
                        .map(first::get)
                        .map(i -> Arrays.copyOfRange(coordinates.buffer, axes * i, axes * (i + 1)))
                        .toList(),
                geographic);
    }

    private void checkIsOneSite(int[] northward, int at, int other, String name, boolean listed) {
        int site = northward[at];
        double apart = distance(site, other);
        boolean withinFix = geographic && apart <= FIX_METRES;
        double clearance = apart / (withinFix ? SMALL : NEGLIGIBLE);
        boolean clear = northward.length > 1 || withinFix;
        for (int step = -1; step <= 1; step += 2) {
            for (int i = at + step; clear && i >= 0 && i < northward.length; i += step) {
                if (Math.abs(north(northward[i]) - north(site)) * (geographic ? METRES_PER_DEGREE : 1) > clearance) {
                    break;
                }
                clear = distance(site, northward[i]) >= clearance;
            }
        }
        if (!clear) {
            String away = geographic
                    ? String.format(Locale.ROOT, "%,.0f m", apart)
                    : String.format(Locale.ROOT, "%.3g", apart);
            throw new InputException(
                    sources.get(other).file,
                    sources.get(other).line,
                    Messages.quote(name)
                            + " is listed before at another position, " + away + " away; "
                            + (listed
                                    ? "keep one, or give each its own name"
                                    : "give one for each sensor with --sites"));
        }
    }

    private double north(int position) {
        return coordinates.get(axes * position + 1);
    }

    /** In metres on the globe, where it is close enough for the short distances that matter. */
    private double distance(int one, int other) {
        double east = coordinates.get(axes * one) - coordinates.get(axes * other);
        double up = axes < 3 ? 0 : coordinates.get(axes * one + 2) - coordinates.get(axes * other + 2);
        double north = north(one) - north(other);
        return geographic
                ? METRES_PER_DEGREE
                        * Math.hypot(Math.IEEEremainder(east, 360) * Math.cos(Math.toRadians(north(one))), north)
                : Math.hypot(Math.hypot(east, north), up);
    }
}
