package org.morsestreams.analysis.internal;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.gradient.IncrementalGradient;

/**
 * A published frame, as far as the next one needs it to amend it.
 *
 * @param values one for each vertex
 * @param matching null if it is not at hand, or the seal needs more than the right-child matching
 * @param partners of each cell of the whole diagram in the published gradient; null if not at hand or not needed
 */
@SuppressWarnings("ArrayRecordComponent")
public record BaseFrame(
        long number,
        double[] values,
        @Nullable IncrementalGradient matching,
        @Nullable IntUnaryOperator partners) {
    public static BaseFrame ofValues(long number, double[] values) {
        return new BaseFrame(number, values, null, null);
    }

    /** About how much heap it keeps. A matching also answers for the index of stars that it needs. */
    public long bytes(HasseDiagram diagram) {
        long stars = 4L * diagram.size() + diagram.bytes() / 2;
        long gradient = matching != null ? matching.bytes() + stars : partners != null ? 8L * diagram.size() : 0;
        return 8L * values.length + gradient;
    }
}
