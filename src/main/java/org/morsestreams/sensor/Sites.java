package org.morsestreams.sensor;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names and positions of vertices. Sites are numbered from 0 as they are added; ids and names are unique. */
public final class Sites {
    /** Stands where there is no such site. */
    public static final int NONE = -1;

    private final LongArrayList ids = new LongArrayList();
    private final List<@Nullable String> names = new ArrayList<>();
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final ByteArrayList axes = new ByteArrayList();
    private final LongIntHashMap byId = new LongIntHashMap() {
        // The default hash piles up ids that differ only in their top bits.
        @Override
        protected int hashKey(long id) {
            return (int) BitMixer.mix64(id);
        }
    };
    private final NameIndex byName = new NameIndex();
    private final IntArrayList siteOfName = new IntArrayList();
    private long nameBytes;

    /** How many sites from the first have ids that count up. Often all do. They need no entry in {@link #byId}. */
    private int consecutive;

    /** No sites yet. */
    public Sites() {}

    /**
     * Adds a site, unless the very same one is there.
     *
     * @return whether it is new
     * @throws IllegalArgumentException if the position is malformed, or the id or name belongs to a different site
     */
    public boolean add(long id, @Nullable String name, double... position) {
        if (!isNew(id, name, position)) {
            return false;
        }
        if (consecutive == size() && (size() == 0 || id == ids.get(0) + size())) {
            consecutive++;
        } else {
            byId.put(id, size());
        }
        if (name != null) {
            byName.add(name);
            siteOfName.add(size());
            nameBytes += 64L + name.length();
        }
        ids.add(id);
        names.add(name);
        axes.add((byte) position.length);
        for (int axis = 0; axis < 3; axis++) {
            coordinates.add(axis < position.length ? position[axis] + 0.0 : 0);
        }
        return true;
    }

    /** What {@link #add} would return or throw, without adding. */
    public boolean isNew(long id, @Nullable String name, double... position) {
        if (position.length == 1 || position.length > 3) {
            throw new IllegalArgumentException(
                    "site " + id + " has " + position.length + " coordinates; give none, two or three");
        }
        for (double coordinate : position) {
            if (!Double.isFinite(coordinate)) {
                throw new IllegalArgumentException("site " + id + " has the coordinate " + coordinate);
            }
        }
        int known = withId(id);
        if (known == NONE && name != null && named(name) != NONE) {
            throw new IllegalArgumentException(
                    "sites " + id(named(name)) + " and " + id + " are both named '" + name + "'");
        }
        if (known != NONE && !(Objects.equals(name, name(known)) && isAt(known, position))) {
            throw new IllegalArgumentException("site " + id + " was already given another name or position");
        }
        return known == NONE;
    }

    private boolean isAt(int site, double[] position) {
        return Arrays.equals(
                position(site), Arrays.stream(position).map(x -> x + 0.0).toArray());
    }

    /** The number of sites. */
    public int size() {
        return ids.size();
    }

    /** The site with a vertex id, or {@link #NONE}. */
    public int withId(long id) {
        long offset = consecutive == 0 ? NONE : id - ids.get(0);
        return offset >= 0 && offset < consecutive ? (int) offset : byId.getOrDefault(id, NONE);
    }

    /** The site with a name, or {@link #NONE}. */
    public int named(String name) {
        int number = byName.numberOf(name);
        return number == NameIndex.NONE ? NONE : siteOfName.get(number);
    }

    /** A site's vertex id. */
    public long id(int site) {
        return ids.get(site);
    }

    /** A site's name; null if it has none, and for {@link #NONE}. */
    public @Nullable String name(int site) {
        return site == NONE ? null : names.get(site);
    }

    /** A site's two or three coordinates; empty if it has none, and for {@link #NONE}. */
    public double[] position(int site) {
        return site == NONE
                ? new double[0]
                : Arrays.copyOfRange(coordinates.buffer, 3 * site, 3 * site + axes.get(site));
    }

    /** All vertex ids, ascending. */
    public long[] sortedIds() {
        long[] sorted = ids.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** About how much heap the sites keep. */
    public long bytes() {
        return 512 + 80L * size() + nameBytes;
    }
}
