package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;

/** Gathers what a reader finds. It grows with the data, never by what a header promises. */
final class MeshBuilder {
    /** One more, and the faces of a single simplex are too many to number. */
    static final int MAX_SIMPLEX_VERTICES = 30;

    /** Ids below this, which nearly all are, take a bit each. */
    private static final int SMALL_ID = 1 << 26;

    private final Path file;
    private final LongSupplier line;
    private final SimplexList simplices = new SimplexList();
    private final LongHashSet usedLarge = new LongHashSet() {
        // The default hash piles up ids that differ only in their top bits.
        @Override
        protected int hashKey(long id) {
            return (int) BitMixer.mix64(id);
        }
    };
    private final Map<String, DoubleArrayList> fields = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final BitSet usedSmall = new BitSet();
    private @Nullable LongIntHashMap places;
    private int firstId = -1;
    private int listed;
    private long flattened;
    private long highestId = -1;
    private long highestIdLine;

    MeshBuilder(Path file, LongSupplier line) {
        this.file = file;
        this.line = line;
    }

    /** Says that the format lists its vertices, and how they are numbered. */
    void listVertices(int firstId, int count) {
        this.firstId = firstId;
        listed = count;
    }

    /** Says that the format lists its vertices under ids of any kind, and where each id stands in that list. */
    void listVertices(LongIntHashMap places) {
        this.places = places;
        listed = places.size();
    }

    /** A new column, to be filled with a value for each listed vertex. A name that is taken gets a number. */
    DoubleArrayList field(String name) {
        DoubleArrayList values = new DoubleArrayList();
        String free = fields.containsKey(name) ? name + "_" + fields.size() : name;
        fields.put(free, values);
        return values;
    }

    List<DoubleArrayList> axes(int dimension) {
        return Mesh.AXES.stream().limit(dimension).map(this::field).toList();
    }

    void warn(String note) {
        notes.add(note);
    }

    /** Refuses a simplex as soon as it has grown too large. */
    void checkSize(int vertices) {
        if (vertices > MAX_SIMPLEX_VERTICES) {
            throw error("a simplex has more than " + MAX_SIMPLEX_VERTICES + " vertices, which is the limit");
        }
    }

    void simplex(long... ids) {
        try {
            simplices.add(ids);
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
        for (long id : ids) {
            if (id >= 0 && id < SMALL_ID) {
                usedSmall.set((int) id);
            } else {
                usedLarge.add(id);
            }
            if (id < firstId && firstId >= 0) {
                throw error("there is no vertex " + id + ": this format numbers them from " + firstId);
            }
            if (id > highestId) {
                highestId = id;
                highestIdLine = line.getAsLong();
            }
        }
    }

    /** A simplex of a geometric mesh, where a repeated corner is common and leaves a lower cell. */
    void cell(long... corners) {
        for (int i = 1; i < corners.length; i++) {
            for (int j = 0; j < i; j++) {
                if (corners[i] == corners[j]) {
                    flattened++;
                    simplex(Arrays.stream(corners).distinct().toArray());
                    return;
                }
            }
        }
        simplex(corners);
    }

    void polygon(LongArrayList corners) {
        if (corners.size() < 3) {
            cell(corners.toArray());
        }
        for (int i = 2; i < corners.size(); i++) {
            cell(corners.get(0), corners.get(i - 1), corners.get(i));
        }
    }

    /** A cell on each run of {@code width} corners: points, a polyline or a triangle strip. */
    void chain(LongArrayList corners, int width) {
        for (int i = 0; i + width <= corners.size(); i++) {
            cell(Arrays.copyOfRange(corners.buffer, i, i + width));
        }
    }

    long[] usedIds() {
        long[] ids = LongStream.concat(usedSmall.stream().asLongStream(), LongStream.of(usedLarge.toArray()))
                .toArray();
        Arrays.sort(ids);
        return ids;
    }

    Mesh build(Consumer<String> warnings) {
        if (simplices.size() == 0) {
            throw new InputException(file, listed > 0 ? "has vertices but no faces to join them" : "has no simplices");
        }
        if (firstId >= 0 && highestId - firstId >= listed) {
            throw new InputException(
                    file,
                    highestIdLine,
                    "there is no vertex " + highestId + ": the file has " + listed + ", numbered from " + firstId);
        }
        long[] used = usedIds();
        Vertices vertices = new Vertices(used, placesOf(used), places == null && firstId < 0 ? used.length : listed);
        if (used.length < listed) {
            warn("left out " + Messages.count(listed - used.length, "vertex", "vertices") + " that no cell uses");
        }
        if (flattened > 0) {
            warn("merged the repeated corners of " + Messages.count(flattened, "cell", "cells"));
        }
        Map<String, double[]> picked = new LinkedHashMap<>();
        fields.forEach((name, values) -> {
            picked.put(name, vertices.pick(values.buffer));
            values.release();
        });
        checkPositions(picked, vertices);
        notes.forEach(note -> warnings.accept(Messages.at(file, 0, note)));
        return new Mesh(file, simplices, vertices, picked);
    }

    /** A format that only names its vertices in its simplices has them in the order of their ids. */
    private int[] placesOf(long[] ids) {
        int[] found = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
            found[i] = places != null ? places.getOrDefault(ids[i], -1) : firstId < 0 ? i : (int) (ids[i] - firstId);
            if (found[i] < 0) {
                throw new InputException(file, "a cell has the vertex " + ids[i] + ", which the file does not list");
            }
        }
        return found;
    }

    private void checkPositions(Map<String, double[]> picked, Vertices vertices) {
        for (String axis : Mesh.AXES) {
            double[] coordinates = picked.getOrDefault(axis, new double[0]);
            for (int vertex = 0; vertex < coordinates.length; vertex++) {
                if (!Double.isFinite(coordinates[vertex])) {
                    throw new InputException(file, "vertex " + vertices.ids()[vertex] + " has no finite " + axis);
                }
            }
        }
    }

    InputException error(String reason) {
        return new InputException(file, line.getAsLong(), reason);
    }
}
