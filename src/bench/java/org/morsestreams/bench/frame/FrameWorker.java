package org.morsestreams.bench.frame;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.spots.OpenSpots;

/** Analyses one more frame of a {@link Network} each turn, and makes all its events. */
public final class FrameWorker {
    private final BiFunction<Frame, Tracks, FrameResult> analysis;
    private Tracks tracks = Tracks.startingAt(1);

    private FrameWorker(BiFunction<Frame, Tracks, FrameResult> analysis) {
        this.analysis = analysis;
    }

    /** The arguments are the number of sensors, the share that is silent, and any of the seal's extras. */
    public static void main(String[] arguments) throws IOException {
        Network network = new Network(Integer.parseInt(arguments[0]), Double.parseDouble(arguments[1]));
        boolean spots = List.of(arguments).contains("spots")
                && ComplexSeal.getClassSchema().getField("spots") != null;
        SealedComplex complex = build(network, List.of(arguments).contains("gradient"), spots);
        FrameWorker worker = new FrameWorker(spots ? Spots.followedIn(complex) : complex::analyse);
        Turns.take(
                number -> new Frame(60_000 * number, network.values(number), 0), worker::events, FrameWorker::checksum);
    }

    private List<SpecificRecord> events(Frame frame) {
        FrameResult result = analysis.apply(frame, tracks);
        tracks = result.tracks();
        List<SpecificRecord> events = new ArrayList<>();
        for (int index = 0; index < result.size(); index++) {
            events.add(result.event(index));
        }
        return events;
    }

    private static SealedComplex build(Network network, boolean gradient, boolean spots) {
        Sites sites = new Sites();
        for (int sensor = 0; sensor < network.size(); sensor++) {
            sites.add(sensor, network.name(sensor), network.position(sensor));
        }
        ComplexSeal seal = new ComplexSeal(
                "bench",
                0L,
                0L,
                (long) sites.size(),
                null,
                Network.THRESHOLD,
                Algorithm.RIGHT_CHILD,
                gradient,
                true,
                new SensorOptions(60_000L, 0L, 0L, null, Aggregate.LAST, Meshing.PLANAR, null));
        if (spots) {
            Spots.askIn(seal);
        }
        return SealedComplex.build(seal, new SimplexList(), sites, Limits.defaults());
    }

    /** Apart, so that a release without spots never loads it. Such a release does the rest of the frame. */
    private static final class Spots {
        static void askIn(ComplexSeal seal) {
            seal.setSpots(SpotOptions.newBuilder().build());
        }

        static BiFunction<Frame, Tracks, FrameResult> followedIn(SealedComplex complex) {
            OpenSpots[] open = {OpenSpots.none(0)};
            return (frame, tracks) -> {
                FrameResult result = complex.analyse(frame, new FrameHistory(tracks, open[0], null), Long.MAX_VALUE);
                open[0] = result.spots().open();
                return result;
            };
        }
    }

    /** Of the events and fields that both releases have. */
    private static long checksum(List<SpecificRecord> events) {
        CRC32 sum = new CRC32();
        for (SpecificRecord event : events) {
            int fields = switch (event.getSchema().getName()) {
                case "CriticalCell", "FeatureEvent" -> 12;
                case "FrameSummary" -> 10;
                case "GradientChunk" -> 5;
                default -> 0;
            };
            for (int field = 0; field < fields; field++) {
                Object value = event.get(field);
                String text = value instanceof List<?> list ? "" + list.hashCode() : String.valueOf(value);
                sum.update((text + ",").getBytes(StandardCharsets.UTF_8));
            }
        }
        return sum.getValue();
    }
}
