package org.morsestreams.io.output;

import java.util.Arrays;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Sites;

/** A point in space for each vertex of a frame. */
final class Placement {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    enum Source {
        /** The sites' own coordinates. */
        GIVEN,
        /** Kilometres east and north of the network's middle. */
        MAP,
        /** Made up from the edges, because a vertex has no position. */
        LAID_OUT
    }

    private final HasseDiagram diagram;
    private final double[][] axes;
    private final Source source;

    private Placement(HasseDiagram diagram, double[][] axes, Source source) {
        this.diagram = diagram;
        this.axes = axes;
        this.source = source;
    }

    static Placement of(FrameResult result, Sites sites) {
        HasseDiagram diagram = result.gradient().diagram();
        double[][] axes = new double[3][diagram.vertexCount()];
        for (int vertex = 0; vertex < diagram.vertexCount(); vertex++) {
            double[] position = sites.position(sites.withId(diagram.vertexId(vertex)));
            if (position.length == 0) {
                return new Placement(diagram, GraphLayout.of(diagram), Source.LAID_OUT);
            }
            for (int axis = 0; axis < position.length; axis++) {
                axes[axis][vertex] = position[axis];
            }
        }
        SensorOptions sensors = result.seal().getSensors();
        Meshing meshing = sensors == null ? Meshing.GIVEN : sensors.getMeshing();
        if (meshing != Meshing.GIVEN) {
            // Heights took no part in the meshing, and are rarely in the unit of the other two.
            Arrays.fill(axes[2], 0);
        }
        if (meshing == Meshing.GEOGRAPHIC) {
            project(axes[0], axes[1]);
        }
        return new Placement(diagram, axes, meshing == Meshing.GEOGRAPHIC ? Source.MAP : Source.GIVEN);
    }

    /** The azimuthal equidistant projection: it has no seam at the date line, and holds the whole globe. */
    private static void project(double[] longitudes, double[] latitudes) {
        double[] sum = new double[3];
        for (int i = 0; i < longitudes.length; i++) {
            longitudes[i] = Math.toRadians(longitudes[i]);
            latitudes[i] = Math.toRadians(latitudes[i]);
            sum[0] += Math.cos(latitudes[i]) * Math.cos(longitudes[i]);
            sum[1] += Math.cos(latitudes[i]) * Math.sin(longitudes[i]);
            sum[2] += Math.sin(latitudes[i]);
        }
        double meridian = Math.atan2(sum[1], sum[0]);
        double parallel = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
        for (int i = 0; i < longitudes.length; i++) {
            double east = Math.cos(latitudes[i]) * Math.sin(longitudes[i] - meridian);
            double along = Math.cos(latitudes[i]) * Math.cos(longitudes[i] - meridian);
            double north = Math.cos(parallel) * Math.sin(latitudes[i]) - Math.sin(parallel) * along;
            double up = Math.sin(parallel) * Math.sin(latitudes[i]) + Math.cos(parallel) * along;
            double distance = EARTH_RADIUS_KM * Math.atan2(Math.hypot(east, north), up);
            double bearing = Math.atan2(north, east);
            longitudes[i] = distance * Math.cos(bearing);
            latitudes[i] = distance * Math.sin(bearing);
        }
    }

    Source source() {
        return source;
    }

    /** One coordinate of all vertices. Not a copy. */
    double[] axis(int axis) {
        return axes[axis];
    }

    /** One coordinate of the middle of a cell. */
    double centre(int cell, int axis) {
        return mean(diagram, cell, axes[axis]);
    }

    /** The mean over a cell's vertices. */
    static double mean(HasseDiagram diagram, int cell, double[] ofVertex) {
        if (cell < ofVertex.length) {
            return ofVertex[cell];
        }
        Level level = diagram.levelOf(cell);
        double mean = 0;
        for (int position = 0; position <= level.dimension(); position++) {
            mean += ofVertex[level.vertex(cell, position)] / (level.dimension() + 1);
        }
        return mean;
    }
}
