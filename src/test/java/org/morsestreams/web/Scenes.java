package org.morsestreams.web;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Scene;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.MorseClient;

/** Input for the API and the page to show. */
final class Scenes {
    private Scenes() {}

    /** A path 0-1-2-3-4 without positions. */
    static void path(MorseClient client, String id) {
        client.send(new Simplices(
                id, 0L, List.of(List.of(0L, 1L), List.of(1L, 2L), List.of(2L, 3L), List.of(3L, 4L)), List.of()));
        client.send(new ComplexSeal(id, 0L, 4L, 0L, null, 0.5, Algorithm.RIGHT_CHILD, true, true, null));
        pathFrame(client, id, 0);
    }

    /** Vertex 3 is the lowest, and vertex 1 a minimum that stands out by 1. */
    static void pathFrame(MorseClient client, String id, long frame) {
        client.send(new VertexValues(id, 0L, frame, List.of(0L, 1L, 2L, 3L, 4L), List.of(5.0, 3.0, 4.0, 1.0, 6.0)));
        client.flush();
    }

    /** A square of sensors, each named by the prefix and its number, in windows of a second. */
    static void network(MorseClient client, String id, String prefix, int side) {
        network(client, id, prefix, side, Analyses.network(Meshing.PLANAR, 2));
    }

    /** Five by five with spots, whose first second is flat. */
    static void quietNetwork(MorseClient client, String id, String prefix) {
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 0.9);
        seal.setSpots(Scene.defaults());
        network(client, id, prefix, 5, seal);
        client.send(new Readings(id, List.of(new Reading(prefix + 0, Instant.EPOCH, 9.0)), Instant.ofEpochMilli(999)));
        client.flush();
    }

    private static void network(MorseClient client, String id, String prefix, int side, ComplexSeal seal) {
        seal.setComplexId(id);
        seal.getSensors().setWindowMs(1_000);
        Sites sites = new Sites();
        for (int i = 0; i < side * side; i++) {
            sites.add(i, prefix + i, i % side, i / side);
        }
        new Submission(seal, new SimplexList(), sites).forEachRecord(client::send);
    }

    /** A cone about the middle sensor. Sensor 0 is silent. */
    static void second(MorseClient client, String id, String prefix, int side, long second) {
        Instant time = Instant.ofEpochSecond(second);
        List<Reading> readings = IntStream.range(1, side * side)
                .mapToObj(i -> new Reading(prefix + i, time, 40 - Math.hypot(i % side - side / 2, i / side - side / 2)))
                .toList();
        client.send(new Readings(id, readings, time.plusMillis(999)));
        client.flush();
    }
}
