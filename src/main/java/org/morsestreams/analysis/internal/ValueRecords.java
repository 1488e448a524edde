package org.morsestreams.analysis.internal;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.VertexValues;

/** Cuts a frame into records that fit a broker's default limit of 1 MB. */
public final class ValueRecords {
    private static final int VALUES_PER_RECORD = 16_384;

    private ValueRecords() {}

    /** {@code base} is null for a whole frame. There is at least one record. */
    public static void forEach(
            String complexId,
            long revision,
            long frame,
            @Nullable Long base,
            long[] vertices,
            double[] values,
            Consumer<? super VertexValues> action) {
        if (vertices.length != values.length) {
            throw new IllegalArgumentException(vertices.length + " vertices but " + values.length + " values");
        }
        if (base != null && LongHashSet.from(vertices).size() < vertices.length) {
            throw new IllegalArgumentException("frame " + frame + " changes a vertex twice");
        }
        Long changeCount = base == null ? null : Long.valueOf(vertices.length);
        int from = 0;
        do {
            int to = Math.min(vertices.length, from + VALUES_PER_RECORD);
            action.accept(new VertexValues(
                    complexId,
                    revision,
                    frame,
                    Boxed.longs(Arrays.copyOfRange(vertices, from, to)),
                    Boxed.doubles(Arrays.copyOfRange(values, from, to)),
                    base,
                    changeCount));
            from = to;
        } while (from < vertices.length);
    }
}
