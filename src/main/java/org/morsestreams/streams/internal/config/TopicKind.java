package org.morsestreams.streams.internal.config;

import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.VertexValues;

/** A type of record and the end of its topic's name. */
public enum TopicKind {
    SIMPLICES("simplices", Simplices.class),
    VERTEX_VALUES("vertex-values", VertexValues.class),
    SEALS("seals", ComplexSeal.class),
    READINGS("readings", Readings.class),
    GRADIENTS("gradients", GradientChunk.class),
    CRITICAL_CELLS("critical-cells", CriticalCell.class),
    FEATURES("features", FeatureEvent.class),
    SUMMARIES("summaries", FrameSummary.class),
    REJECTIONS("rejections", Rejection.class),
    SPOTS("spots", SpotEvent.class),
    CURRENT_SPOTS("current-spots", CurrentSpots.class);

    public static final List<TopicKind> INPUTS = List.of(SIMPLICES, VERTEX_VALUES, SEALS, READINGS);
    public static final List<TopicKind> OUTPUTS = List.of(GRADIENTS, CRITICAL_CELLS, FEATURES, SUMMARIES, REJECTIONS);

    /** Written only for seals that ask for spots, so a cluster may lack them. */
    public static final List<TopicKind> SPOT_OUTPUTS = List.of(SPOTS, CURRENT_SPOTS);

    public static final List<TopicKind> ALL_OUTPUTS =
            Stream.concat(OUTPUTS.stream(), SPOT_OUTPUTS.stream()).toList();

    private static final TopicKind[] ALL = values();

    private final String suffix;
    private final Class<? extends SpecificRecord> type;

    TopicKind(String suffix, Class<? extends SpecificRecord> type) {
        this.suffix = suffix;
        this.type = type;
    }

    public static TopicKind of(Class<? extends SpecificRecord> type) {
        for (TopicKind kind : ALL) {
            if (kind.type == type) {
                return kind;
            }
        }
        throw new IllegalArgumentException("no topic carries " + type.getName());
    }

    public String suffix() {
        return suffix;
    }

    public Class<? extends SpecificRecord> type() {
        return type;
    }
}
