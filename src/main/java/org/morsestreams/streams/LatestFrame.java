package org.morsestreams.streams;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Frame;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.store.StoredFrame;

/**
 * The last frame that was published for a complex, as far as it is kept for queries. Of a large frame the strongest
 * critical cells and features are kept; the summary counts them all.
 */
public final class LatestFrame {
    private final StoredFrame stored;

    LatestFrame(StoredFrame stored) {
        this.stored = stored;
    }

    /** The frame's summary. */
    public FrameSummary summary() {
        return stored.summary();
    }

    /** Its critical cells, or the strongest of them. */
    public List<CriticalCell> criticalCells() {
        return List.copyOf(stored.criticalCells());
    }

    /** Its features, or the strongest of them. */
    public List<FeatureEvent> features() {
        return List.copyOf(stored.features());
    }

    /** Its values; null if the complex is closed or has more than 50,000 vertices. */
    public @Nullable Frame frame() {
        double[] values = stored.values();
        return values == null
                ? null
                : new Frame(summary().getFrame(), values.clone(), summary().getIgnored());
    }
}
