package org.morsestreams.io.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;

/**
 * A complex as a file gave it. Arrays of values run parallel to {@link #vertexIds}, which is the order that
 * {@code ScalarField.of} takes. NaN means no data.
 */
public final class Mesh {
    static final String OWN_VALUES = "values";
    static final List<String> AXES = List.of("x", "y", "z");
    private static final String ID = "id";

    private final Path file;
    private final SimplexList simplices;
    private final Vertices vertices;
    private final Map<String, double[]> fields;
    private final double[][] axes;

    Mesh(Path file, SimplexList simplices, Vertices vertices, Map<String, double[]> fields) {
        this.file = file;
        this.simplices = simplices;
        this.vertices = vertices;
        this.fields = fields;
        axes = AXES.stream().takeWhile(fields::containsKey).map(fields::get).toArray(double[][]::new);
    }

    /** The simplices in the file's order, polygons fanned. There is at least one, and there may be repeats. */
    public SimplexList simplices() {
        return simplices;
    }

    /** The ids of the vertices that some simplex uses, ascending. */
    public long[] vertexIds() {
        return vertices.ids().clone();
    }

    /** Whether the file says where its vertices are. */
    public boolean hasPositions() {
        return axes.length > 0;
    }

    /** A vertex's x, y and perhaps z; empty if the file has no positions or no simplex uses the id. */
    public double[] position(long vertexId) {
        int vertex = vertices.indexOf(vertexId);
        double[] position = new double[vertex < 0 ? 0 : axes.length];
        Arrays.setAll(position, axis -> axes[axis][vertex]);
        return position;
    }

    /** The names that {@link #values(String)} takes: the file's own, the axes if it has positions, and "id". */
    public List<String> fieldNames() {
        List<String> names = new ArrayList<>(fields.keySet());
        if (!fields.containsKey(ID)) {
            names.add(ID);
        }
        return names;
    }

    /** The field that needs no naming, which only a JSON file with values has. */
    public Optional<String> defaultField() {
        return fields.containsKey(OWN_VALUES) ? Optional.of(OWN_VALUES) : Optional.empty();
    }

    /**
     * The values of a field. Letter case counts only between names that differ in nothing else.
     *
     * @throws InputException if there is no such field, listing those there are, or if a value is infinite
     */
    public double[] values(String field) {
        List<String> names = fieldNames();
        List<String> alike = names.contains(field)
                ? List.of(field)
                : names.stream().filter(field::equalsIgnoreCase).toList();
        if (alike.size() != 1) {
            throw new InputException(
                    file, "has no field " + Messages.quote(field) + "; --field can be " + Messages.list(names));
        }
        double[] values = fields.get(alike.get(0));
        if (values == null) {
            return Arrays.stream(vertices.ids()).asDoubleStream().toArray();
        }
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (Double.isInfinite(values[vertex])) {
                throw new InputException(
                        file, Messages.quote(field) + " is infinite at vertex " + vertices.ids()[vertex]);
            }
        }
        return values.clone();
    }

    /**
     * The values in another file: one a line in this file's vertex order, id and value pairs, or a libigl matrix.
     *
     * @param column the header of the value column, where the file has several
     * @throws InputException if that file is broken or does not fit this complex
     */
    public double[] values(Path valuesFile, @Nullable String column, Consumer<String> warnings) {
        return ValuesReader.read(valuesFile, vertices, column, warnings);
    }

    /** The values in another file that has only one column of them. */
    public double[] values(Path valuesFile, Consumer<String> warnings) {
        return values(valuesFile, null, warnings);
    }
}
