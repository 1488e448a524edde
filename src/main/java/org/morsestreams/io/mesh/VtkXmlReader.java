package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.mesh.VtkXmlDocument.Element;

/** VTK XML: the five kinds of data set, with the arrays on their points. The points of pieces follow one another. */
final class VtkXmlReader {
    private static final Set<String> GRIDS = Set.of("ImageData", "RectilinearGrid", "StructuredGrid");

    private final Element root;
    private final VtkXmlArrays arrays;
    private final MeshBuilder mesh;
    private final VtkCells cells;
    private final List<DoubleArrayList> axes;
    private final Map<String, DoubleArrayList> fields = new HashMap<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private long line;
    private int firstPoint;

    VtkXmlReader(InputFile file) throws IOException {
        Tokens tokens = new Tokens(file);
        tokens.advance();
        root = VtkXmlDocument.parse(file, tokens);
        arrays = new VtkXmlArrays(file.path(), root, tokens);
        mesh = new MeshBuilder(file.path(), () -> line);
        cells = new VtkCells(mesh);
        axes = mesh.axes(3);
    }

    MeshBuilder read() {
        String kind = root.attribute("type", "");
        if (!GRIDS.contains(kind) && !kind.equals("UnstructuredGrid") && !kind.equals("PolyData")) {
            throw arrays.error(
                    root,
                    "a VTK file of type " + Messages.quote(kind)
                            + " is not read; save it as one .vtu, .vtp, .vti, .vtr or .vts file");
        }
        Element set = child(root, kind);
        mesh.listVertices(0, 0);
        for (Element piece : set.all("Piece")) {
            line = piece.line();
            firstPoint += GRIDS.contains(kind) ? readGrid(set, piece) : readCells(piece);
            mesh.listVertices(0, firstPoint);
            if (fields.values().stream().anyMatch(field -> field.size() != firstPoint)) {
                throw mesh.error("the pieces do not all have the same arrays");
            }
        }
        skipped.forEach(name ->
                mesh.warn("skipped the array " + Messages.quote(name) + ", which is not a field on the points"));
        return mesh;
    }

    private Element child(Element parent, String name) {
        return parent.all(name).stream()
                .findFirst()
                .orElseThrow(() -> arrays.error(parent, Messages.quote(parent.name()) + " has no " + name));
    }

    private Element array(Element parent, String name) {
        return parent.all("DataArray").stream()
                .filter(array -> array.attribute("Name", "").equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> arrays.error(parent, parent.name() + " has no array " + Messages.quote(name)));
    }

    private double[] vector(Element element, String attribute, String otherwise) {
        String text = element.attribute(attribute, otherwise);
        double[] numbers =
                Stream.of(text.split("\\s+")).mapToDouble(Numbers::parse).toArray();
        if (numbers.length != otherwise.split(" ").length
                || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw arrays.error(element, attribute + " cannot be " + Messages.quote(text));
        }
        return numbers;
    }

    private int count(Element element, String attribute, String otherwise) {
        double count = vector(element, attribute, otherwise)[0];
        if (count < 0 || count != (int) count) {
            throw arrays.error(element, attribute + " cannot be " + count);
        }
        return (int) count;
    }

    /** Returns the number of points. */
    private int readCells(Element piece) {
        int points = count(piece, "NumberOfPoints", "0");
        if (points > 0) {
            readPoints(piece, points);
            readFields(piece, points);
        }
        readCellList(piece, "Cells", points, 0);
        readCellList(piece, "Verts", points, VtkCells.POLY_VERTEX);
        readCellList(piece, "Lines", points, VtkCells.POLY_LINE);
        readCellList(piece, "Polys", points, VtkCells.POLYGON);
        readCellList(piece, "Strips", points, VtkCells.TRIANGLE_STRIP);
        return points;
    }

    /** A type of 0 means that each cell has its own. */
    private void readCellList(Element piece, String name, int points, int type) {
        int count = count(piece, "NumberOf" + name, "0");
        if (count == 0) {
            return;
        }
        Element list = child(piece, name);
        line = list.line();
        IntArrayList connectivity = arrays.integers(array(list, "connectivity"), points, new IntArrayList());
        IntArrayList offsets = arrays.integers(array(list, "offsets"), connectivity.size() + 1, IntArrayList.from(0));
        if (offsets.size() != count + 1) {
            throw mesh.error("there are " + (offsets.size() - 1) + " offsets for " + count + " cells");
        }
        double[] types = type == 0 ? arrays.numbers(array(list, "types"), count) : new double[0];
        cells.addAll(offsets, connectivity, cell -> type == 0 ? (int) types[cell] : type, firstPoint);
    }

    private void readPoints(Element piece, int points) {
        deal(arrays.numbers(child(child(piece, "Points"), "DataArray"), 3L * points), axes);
    }

    private static void deal(double[] tuples, List<DoubleArrayList> columns) {
        for (int i = 0; i < tuples.length; i++) {
            columns.get(i % columns.size()).add(tuples[i]);
        }
    }

    private void readFields(Element piece, int points) {
        Set<String> taken = new HashSet<>();
        for (Element data : piece.children()) {
            boolean onPoints = data.name().equals("PointData");
            for (Element array : onPoints || data.name().equals("CellData") ? data.children() : List.<Element>of()) {
                String name = array.attribute("Name", "data");
                int components = count(array, "NumberOfComponents", "1");
                if (!onPoints
                        || VtkXmlArrays.typeOf(array).isEmpty()
                        || components < 1
                        || components > VtkReader.MOST_COMPONENTS) {
                    skipped.add(name);
                    continue;
                }
                List<DoubleArrayList> columns = new ArrayList<>();
                for (int i = 0; i < components; i++) {
                    String part = components == 1 ? name : name + "_" + i;
                    columns.add(
                            fields.computeIfAbsent(taken.add(part) ? part : part + "_" + fields.size(), mesh::field));
                }
                deal(arrays.numbers(array, (long) components * points), columns);
            }
        }
    }

    /** Returns the number of points. */
    private int readGrid(Element set, Element piece) {
        double[] extent = vector(piece, "Extent", "0 -1 0 -1 0 -1");
        int[] sizes = new int[3];
        Arrays.setAll(sizes, axis -> (int) Math.max(0, extent[2 * axis + 1] - extent[2 * axis] + 1));
        double product = (double) sizes[0] * sizes[1] * sizes[2];
        if (product > Integer.MAX_VALUE - firstPoint) {
            throw mesh.error("the grid has more than " + Integer.MAX_VALUE + " points");
        }
        int points = (int) product;
        if (points == 0) {
            return 0;
        }
        cells.checkMemory(sizes);
        readFields(piece, points);
        if (set.name().equals("StructuredGrid")) {
            readPoints(piece, points);
        } else if (fields.isEmpty()
                || fields.values().stream().anyMatch(field -> field.size() != firstPoint + points)) {
            // Only data that was really there shows that the extent can be trusted.
            throw mesh.error("the grid has no array on its points; convert its cell data to point data");
        } else {
            placePoints(set, ticks(set, piece, extent, sizes));
        }
        cells.addGrid(sizes, firstPoint);
        return points;
    }

    private double[][] ticks(Element set, Element piece, double[] extent, int[] sizes) {
        double[][] ticks = new double[3][];
        if (set.name().equals("ImageData")) {
            double[] spacing = vector(set, "Spacing", "1 1 1");
            Arrays.setAll(
                    ticks,
                    axis -> IntStream.range(0, sizes[axis])
                            .mapToDouble(step -> (extent[2 * axis] + step) * spacing[axis])
                            .toArray());
            return ticks;
        }
        List<Element> coordinates = child(piece, "Coordinates").all("DataArray");
        if (coordinates.size() != 3) {
            throw mesh.error("Coordinates needs an array for each of x, y and z");
        }
        Arrays.setAll(ticks, axis -> arrays.numbers(coordinates.get(axis), sizes[axis]));
        return ticks;
    }

    private void placePoints(Element set, double[][] ticks) {
        double[] origin = vector(set, "Origin", "0 0 0");
        double[] turn = vector(set, "Direction", "1 0 0 0 1 0 0 0 1");
        for (double z : ticks[2]) {
            for (double y : ticks[1]) {
                for (double x : ticks[0]) {
                    for (int axis = 0; axis < 3; axis++) {
                        axes.get(axis)
                                .add(origin[axis]
                                        + (turn[3 * axis] * x + turn[3 * axis + 1] * y + turn[3 * axis + 2] * z));
                    }
                }
            }
        }
    }
}
