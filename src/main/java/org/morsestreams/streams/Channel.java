package org.morsestreams.streams;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;

/** A type of record and the end of its topic's name. */
enum Channel {
    SIMPLICES("simplices", Simplices.class),
    VERTEX_VALUES("vertex-values", VertexValues.class),
    SEALS("seals", ComplexSeal.class),
    READINGS("readings", Readings.class),
    GRADIENTS("gradients", GradientChunk.class),
    CRITICAL_CELLS("critical-cells", CriticalCell.class),
    FEATURES("features", FeatureEvent.class),
    SUMMARIES("summaries", FrameSummary.class),
    REJECTIONS("rejections", Rejection.class);

    static final List<Channel> INPUTS = List.of(SIMPLICES, VERTEX_VALUES, SEALS, READINGS);
    static final List<Channel> OUTPUTS = List.of(GRADIENTS, CRITICAL_CELLS, FEATURES, SUMMARIES, REJECTIONS);
    private static final Channel[] ALL = values();

    private final String suffix;
    private final Class<? extends SpecificRecord> type;

    Channel(String suffix, Class<? extends SpecificRecord> type) {
        this.suffix = suffix;
        this.type = type;
    }

    static Channel of(Class<? extends SpecificRecord> type) {
        for (Channel channel : ALL) {
            if (channel.type == type) {
                return channel;
            }
        }
        throw new IllegalArgumentException("no topic carries " + type.getName());
    }

    String suffix() {
        return suffix;
    }

    Class<? extends SpecificRecord> type() {
        return type;
    }
}
