package org.morsestreams.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;

/** Short ways for tests to run an analysis. */
public final class Analyses {
    public static final long HOUR = 3_600_000;

    private Analyses() {}

    /** The default options, with a threshold that may be null. */
    public static ComplexSeal options(Double threshold) {
        return new ComplexSeal("test", 0L, 0L, 0L, null, threshold, Algorithm.RIGHT_CHILD, true, false, null);
    }

    /** Hourly windows, with features. */
    public static ComplexSeal network(Meshing meshing, double threshold) {
        ComplexSeal seal = options(threshold);
        seal.setTrackFeatures(true);
        seal.setSensors(new SensorOptions(HOUR, 0L, 0L, null, Aggregate.LAST, meshing, null));
        return seal;
    }

    /** One frame on a complex. */
    public static FrameResult frame(ComplexSeal seal, long[][] simplices, Sites sites, LongToDoubleFunction valueOfId) {
        SealedComplex complex = SealedComplex.build(seal, SimplexList.of(simplices), sites, Limits.defaults());
        double[] values = new double[complex.diagram().vertexCount()];
        Arrays.setAll(
                values, vertex -> valueOfId.applyAsDouble(complex.diagram().vertexId(vertex)));
        return complex.analyse(new Frame(0, values, 0), Tracks.startingAt(1));
    }

    /** All events, under the default limits. */
    public static List<SpecificRecord> events(Submission submission) {
        List<SpecificRecord> events = new ArrayList<>();
        LocalAnalysis.run(submission, Limits.defaults(), events::add);
        return events;
    }

    /** The events of one type. */
    public static <T> List<T> only(Class<T> type, List<SpecificRecord> events) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
