package org.morsestreams.io.output;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.persistence.Basins;
import org.morsestreams.sensor.Sites;

/**
 * Writes a frame as one binary legacy VTK file, for ParaView.
 *
 * <p>The cell array {@code part} is 0 on the mesh, 1 on the arrows, which are lines from the middle of a tail to that
 * of its head, and 2 on the critical cells, which are points. {@code dimension} is that of the cell, or of the arrow's
 * tail. {@code persistence} is -1 where there is none, and the whole range of values where {@code essential} is 1.
 *
 * <p>Points carry {@code value}, {@code vertex_id} (of the highest vertex; exact up to 2^53),
 * {@code basin} and {@code peak_basin} (numbered from the most extreme), and the vector {@code arrow} for the Glyph
 * filter. The first points are the vertices, in the order of their ids. Above three dimensions the mesh is the
 * tetrahedra.
 */
public final class VtkWriter {
    /** VTK's codes for a vertex, line, triangle and tetrahedron. */
    private static final int[] CELL_TYPES = {1, 3, 5, 10};

    private static final int MESH = 0;
    private static final int ARROW = 1;
    private static final int CRITICAL = 2;

    private final FrameResult result;
    private final Gradient gradient;
    private final HasseDiagram diagram;
    private final Placement placement;
    private final DataOutputStream out;

    /** For each of the file's cells, the cell that it stands for: the mesh, then the tails, then the critical ones. */
    private final int[] cells;

    private final int firstArrow;
    private final int firstCritical;

    /** For each of the file's points, the cell that it is the middle of. */
    private final int[] points;

    private VtkWriter(FrameResult result, Placement placement, DataOutputStream out) {
        this.result = result;
        this.gradient = result.gradient();
        this.diagram = gradient.diagram();
        this.placement = placement;
        this.out = out;
        int[] mesh = maximalCells();
        int[] tails =
                IntStream.range(0, diagram.size()).filter(gradient::isTail).toArray();
        int[] critical =
                IntStream.range(0, diagram.size()).filter(gradient::isCritical).toArray();
        firstArrow = mesh.length;
        firstCritical = firstArrow + tails.length;
        cells = joined(mesh, tails, critical);
        int[] heads = Arrays.stream(tails).map(gradient::partner).toArray();
        points = joined(IntStream.range(0, diagram.vertexCount()).toArray(), tails, critical, heads);
    }

    /**
     * Writes the file, replacing any that is there. Geographic positions become kilometres on a map. If a vertex has
     * no position, all are laid out from the edges.
     */
    public static void write(FrameResult result, Sites sites, Path file) throws IOException {
        Placement placement = Placement.of(result, sites);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            VtkWriter writer = new VtkWriter(result, placement, out);
            writer.writeGeometry();
            writer.writeCellData();
            writer.writePointData();
        }
    }

    private static int[] joined(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }

    private int[] maximalCells() {
        int top = Math.min(diagram.dimension(), CELL_TYPES.length - 1);
        BitSet maximal = new BitSet();
        maximal.set(0, top < 0 ? 0 : diagram.level(top).end());
        for (int dimension = 1; dimension <= top; dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                for (int position = 0; position <= dimension; position++) {
                    maximal.clear(level.facet(cell, position));
                }
            }
        }
        return maximal.stream().toArray();
    }

    private int part(int index) {
        return index < firstArrow ? MESH : index < firstCritical ? ARROW : CRITICAL;
    }

    private int[] corners(int index) {
        if (part(index) == MESH) {
            Level level = diagram.levelOf(cells[index]);
            int[] corners = new int[level.dimension() + 1];
            Arrays.setAll(corners, position -> level.vertex(cells[index], position));
            return corners;
        }
        int point = diagram.vertexCount() + index - firstArrow;
        return part(index) == ARROW ? new int[] {point, point + cells.length - firstArrow} : new int[] {point};
    }

    private void writeGeometry() throws IOException {
        out.writeBytes("# vtk DataFile Version 4.2\n");
        out.writeBytes(
                "morse-streams frame " + result.frame().number() + "; part: 0 mesh, 1 arrows, 2 critical cells\n");
        out.writeBytes("BINARY\nDATASET UNSTRUCTURED_GRID\n");
        doubles("POINTS " + points.length + " double", 3 * points.length, i -> placement.centre(points[i / 3], i % 3));
        long entries = IntStream.range(0, cells.length)
                .mapToLong(index -> 1L + corners(index).length)
                .sum();
        out.writeBytes("CELLS " + cells.length + " " + entries + "\n");
        for (int index = 0; index < cells.length; index++) {
            int[] corners = corners(index);
            out.writeInt(corners.length);
            for (int corner : corners) {
                out.writeInt(corner);
            }
        }
        ints("\nCELL_TYPES " + cells.length, cells.length, index -> CELL_TYPES[corners(index).length - 1]);
    }

    private void writeCellData() throws IOException {
        int count = cells.length;
        double span = ValueRange.of(gradient.field()).span();
        out.writeBytes("CELL_DATA " + count + "\nFIELD cells 4\n");
        ints("part 1 " + count + " int", count, this::part);
        ints(
                "dimension 1 " + count + " int",
                count,
                index -> diagram.levelOf(cells[index]).dimension());
        ints("essential 1 " + count + " int", count, index -> Double.isInfinite(persistence(index)) ? 1 : 0);
        doubles("persistence 1 " + count + " double", count, index -> Math.min(span, persistence(index)));
    }

    private double persistence(int index) {
        double persistence = part(index) == CRITICAL ? result.persistence(cells[index]) : Double.NaN;
        return Double.isNaN(persistence) ? -1 : persistence;
    }

    private void writePointData() throws IOException {
        int count = points.length;
        ScalarField field = gradient.field();
        out.writeBytes("POINT_DATA " + count + "\n");
        doubles("SCALARS value double 1\nLOOKUP_TABLE default", count, point -> field.value(points[point]));
        doubles("VECTORS arrow double", 3 * count, i -> arrow(i / 3, i % 3));
        Basins pits = Basins.of(gradient);
        Basins peaks = Basins.of(
                field.reversed(), Objects.requireNonNullElse(result.seal().getPersistence(), 0.0));
        out.writeBytes("FIELD points 3\n");
        ints("basin 1 " + count + " int", count, point -> pits.basinOf(field.highestVertex(points[point])));
        ints("peak_basin 1 " + count + " int", count, point -> peaks.basinOf(field.highestVertex(points[point])));
        // No type for 64-bit integers in this format is read alike by all programs.
        doubles("vertex_id 1 " + count + " double", count, point ->
                (double) diagram.vertexId(field.highestVertex(points[point])));
    }

    private double arrow(int point, int axis) {
        int arrow = point - diagram.vertexCount();
        return arrow < 0 || arrow >= firstCritical - firstArrow
                ? 0
                : placement.centre(gradient.partner(points[point]), axis) - placement.centre(points[point], axis);
    }

    private void ints(String heading, int count, IntUnaryOperator entry) throws IOException {
        out.writeBytes(heading + "\n");
        for (int i = 0; i < count; i++) {
            out.writeInt(entry.applyAsInt(i));
        }
        out.write('\n');
    }

    private void doubles(String heading, int count, IntToDoubleFunction entry) throws IOException {
        out.writeBytes(heading + "\n");
        for (int i = 0; i < count; i++) {
            out.writeDouble(entry.applyAsDouble(i));
        }
        out.write('\n');
    }
}
