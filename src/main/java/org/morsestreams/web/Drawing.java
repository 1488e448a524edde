package org.morsestreams.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Basins;
import org.morsestreams.persistence.Persistence;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;

/**
 * One frame as flat arrays for the page. A vertex is named by its place in the {@link #layout}, which has the silent
 * ones too, and not by its number in the frame's diagram, which does not.
 */
final class Drawing {
    private static final int NONE = -1;
    private static final long MOST_STEPS = 50_000_000;
    private static final long MOST_BYTES = 64 << 20;
    private static final int MOST_HASSE_CELLS = 150;
    private static final int MOST_POINTS = 2_000;

    private final Gradient gradient;
    private final HasseDiagram diagram;
    private final int[] placeOf;
    private final int places;

    private Drawing(SealedComplex complex, Frame frame) {
        gradient = complex.analyse(frame, Tracks.startingAt(1), MOST_STEPS).gradient();
        diagram = gradient.diagram();
        places = complex.diagram().vertexCount();
        placeOf = new int[diagram.vertexCount()];
        Arrays.setAll(placeOf, vertex -> complex.diagram().vertex(diagram.vertexId(vertex)));
    }

    /** What is the same in all frames of a revision. */
    static ObjectNode layout(SealedComplex complex) {
        ObjectNode layout = Json.object().put("revision", complex.seal().getRevision());
        ArrayNode ids = layout.putArray("ids");
        ArrayNode names = layout.putArray("names");
        ArrayNode positions = layout.putArray("positions");
        Sites sites = complex.sites();
        for (int vertex = 0; vertex < complex.diagram().vertexCount(); vertex++) {
            long id = complex.diagram().vertexId(vertex);
            ids.add(Long.toString(id));
            names.add(sites.name(sites.withId(id)));
            positions.addPOJO(sites.position(sites.withId(id)));
        }
        return layout;
    }

    /** Analyses a frame under a small budget, and throws what the library throws past it. */
    static ObjectNode field(SealedComplex complex, Frame frame) {
        Drawing drawing = new Drawing(complex, frame);
        ScalarField field = drawing.gradient.field();
        double threshold = Objects.requireNonNullElse(complex.seal().getPersistence(), 0.0);
        ObjectNode drawn = Json.object();
        drawn.set("values", Json.of(Arrays.stream(frame.values()).boxed().toList()));
        drawn.putPOJO("triangles", drawing.corners(2, drawing.cells(2)));
        drawn.putPOJO("edges", drawing.corners(1, drawing.bareEdges()));
        drawn.putPOJO("vertexArrows", drawing.vertexArrows());
        drawn.putPOJO("triangleArrows", drawing.triangleArrows());
        drawn.set("peaks", drawing.spots(field.reversed(), threshold));
        drawn.set("pits", drawing.spots(field, threshold));
        drawing.addHigherPairs(drawn.putArray("pairs"));
        if (drawing.diagram.size() <= MOST_HASSE_CELLS) {
            drawing.addHasse(drawn.putArray("hasse"));
        }
        return drawn;
    }

    private IntStream cells(int dimension) {
        if (dimension > diagram.dimension()) {
            return IntStream.empty();
        }
        Level level = diagram.level(dimension);
        return IntStream.range(level.first(), level.end());
    }

    private int[] corners(int dimension, IntStream cells) {
        return cells.flatMap(cell -> IntStream.rangeClosed(0, dimension)
                        .map(corner -> placeOf[diagram.level(dimension).vertex(cell, corner)]))
                .toArray();
    }

    private IntStream facets(int cell) {
        Level level = diagram.levelOf(cell);
        return IntStream.range(0, level.dimension() == 0 ? 0 : level.dimension() + 1)
                .map(position -> level.facet(cell, position));
    }

    private IntStream bareEdges() {
        BitSet inTriangle = new BitSet();
        cells(2).flatMap(this::facets).forEach(inTriangle::set);
        return cells(1).filter(edge -> !inTriangle.get(edge));
    }

    /** For each vertex the far end of the edge that it is matched with. */
    private int[] vertexArrows() {
        int[] ends = unknownAtEachPlace();
        cells(0).filter(gradient::isTail).forEach(vertex -> {
            Level edges = diagram.level(1);
            int edge = gradient.partner(vertex);
            ends[placeOf[vertex]] = placeOf[edges.vertex(edge, edges.vertex(edge, 0) == vertex ? 1 : 0)];
        });
        return ends;
    }

    /** For each triangle the corner opposite the edge that it is matched with. */
    private int[] triangleArrows() {
        return cells(2).map(triangle -> IntStream.range(0, 3)
                        .filter(corner -> diagram.level(2).facet(triangle, corner) == gradient.partner(triangle))
                        .findAny()
                        .orElse(NONE))
                .toArray();
    }

    private int[] unknownAtEachPlace() {
        int[] unknown = new int[places];
        Arrays.fill(unknown, NONE);
        return unknown;
    }

    /** The minima of a field whatever the threshold, the strongest first, and the basins that it leaves. */
    private ObjectNode spots(ScalarField field, double threshold) {
        Basins all = Basins.of(field, 0);
        ObjectNode spots = Json.object().put("count", all.count());
        ArrayNode vertices = spots.putArray("vertices");
        ArrayNode strengths = spots.putArray("persistence");
        IntStream.range(0, all.count())
                .boxed()
                .sorted(Comparator.comparingDouble(all::persistence).reversed())
                .limit(MOST_POINTS)
                .forEach(basin -> {
                    vertices.add(placeOf[all.minimum(basin)]);
                    strengths.add(Json.of(all.persistence(basin)));
                });
        Basins kept = Basins.of(field, threshold);
        int[] drainsTo = unknownAtEachPlace();
        cells(0).forEach(vertex -> drainsTo[placeOf[vertex]] = placeOf[kept.minimum(kept.basinOf(vertex))]);
        return spots.putPOJO("basins", drainsTo);
    }

    /** The persistence diagram above dimension 0, which the pits give. */
    private void addHigherPairs(ArrayNode pairs) {
        ScalarField field = gradient.field();
        Gradient raw = ExtractRightChild.of(field);
        Persistence pairing = Persistence.of(raw, new WorkBudget(MOST_STEPS, MOST_BYTES));
        IntStream.rangeClosed(1, diagram.dimension())
                .flatMap(dimension -> Arrays.stream(raw.criticalCells(dimension)))
                .filter(cell ->
                        pairing.isEssential(cell) || (pairing.partner(cell) > cell && pairing.persistence(cell) > 0))
                .boxed()
                .sorted(Comparator.comparingDouble(pairing::persistence).reversed())
                .limit(MOST_POINTS)
                .forEach(cell -> pairs.addArray()
                        .add(diagram.levelOf(cell).dimension())
                        .add(field.value(cell))
                        .add(Json.of(pairing.persistence(cell))));
    }

    private void addHasse(ArrayNode hasse) {
        for (int cell = 0; cell < diagram.size(); cell++) {
            hasse.addObject()
                    .putPOJO("corners", corners(diagram.levelOf(cell).dimension(), IntStream.of(cell)))
                    .putPOJO("facets", facets(cell).toArray())
                    .put("partner", gradient.isCritical(cell) ? NONE : gradient.partner(cell));
        }
    }
}
