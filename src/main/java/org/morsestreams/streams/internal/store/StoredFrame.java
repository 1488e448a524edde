package org.morsestreams.streams.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredEvents;
import org.morsestreams.streams.internal.format.Unpacker;

/** What is kept of a complex's last frame for queries, in one value. */
@SuppressWarnings("ArrayRecordComponent")
public record StoredFrame(
        FrameSummary summary,
        List<CriticalCell> criticalCells,
        List<FeatureEvent> features,
        double @Nullable [] values) {
    /** Together these stay under the default limit of 1 MB on a changelog record. */
    private static final int MOST_VALUES = 50_000;

    private static final int BYTES_PER_LIST = 200_000;
    private static final int MOST_EVENTS = 2_000;
    private static final int MOST_EVENTS_WHEN_CLOSED = 100;

    public static StoredFrame fromBytes(String complexId, byte[] stored) {
        Unpacker in = Unpacker.versioned(stored);
        FrameSummary summary = StoredEvents.summary(complexId, in);
        List<CriticalCell> criticalCells = new ArrayList<>();
        while (in.flag()) {
            criticalCells.add(StoredEvents.criticalCell(summary, in));
        }
        List<FeatureEvent> features = new ArrayList<>();
        while (in.flag()) {
            features.add(StoredEvents.feature(summary, in));
        }
        double[] values = in.flag() ? new double[in.count()] : null;
        if (values != null) {
            Arrays.setAll(values, vertex -> in.real());
        }
        return new StoredFrame(summary, criticalCells, features, values);
    }

    public static FrameSummary summaryOf(String complexId, byte[] stored) {
        return StoredEvents.summary(complexId, Unpacker.versioned(stored));
    }

    /** Without the complex, which goes when it closes, the values are of no use. */
    public static byte[] toBytes(FrameResult result, boolean closes) {
        int most = closes ? MOST_EVENTS_WHEN_CLOSED : MOST_EVENTS;
        FrameSummary summary = result.summary();
        Packer out = Packer.versioned(StoredEvents.versionFor(summary));
        StoredEvents.pack(summary, out);
        packSome(result.strongestCriticalCells(most), StoredEvents::pack, out);
        List<FeatureEvent> features = result.features();
        if (features.size() > most) {
            Comparator<FeatureEvent> byStrength = Comparator.comparingDouble(
                    feature -> Objects.requireNonNullElse(feature.getPersistence(), Double.POSITIVE_INFINITY));
            features =
                    features.stream().sorted(byStrength.reversed()).limit(most).toList();
        }
        packSome(features, StoredEvents::pack, out);
        double[] values = result.frame().values();
        boolean keepsValues = !closes && values.length <= MOST_VALUES;
        out.flag(keepsValues);
        if (keepsValues) {
            out.number(values.length);
            Arrays.stream(values).forEach(out::real);
        }
        return out.toBytes();
    }

    private static <T> void packSome(List<T> events, BiConsumer<T, Packer> pack, Packer out) {
        int end = out.size() + BYTES_PER_LIST;
        for (int i = 0; i < events.size() && out.size() < end; i++) {
            pack.accept(events.get(i), out.flag(true));
        }
        out.flag(false);
    }
}
