package org.morsestreams.streams.internal.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * The frame that the next one may amend. A whole frame's values are stored as they came. For an amended one this keeps
 * all values of an earlier frame and the changes since, and starts over when those pass half the vertices. So neither
 * the state nor a restart grows with the length of a chain.
 */
public final class StoredBase implements HeapCache.Part {
    private final ChunkLog log;
    private long loggedChanges;
    private @Nullable BaseFrame latest;
    private long latestBytes;

    StoredBase(ChunkLog log, long loggedChanges) {
        this.log = log;
        this.loggedChanges = loggedChanges;
    }

    /** Null unless that frame is in the heap, with a matching that suits the diagram if it has one. */
    @SuppressWarnings("ReferenceEquality")
    public @Nullable BaseFrame atHand(long number, HasseDiagram diagram) {
        if (latest == null || latest.number() != number) {
            return null;
        }
        // The diagram is built anew if the cache has dropped it.
        boolean suits = latest.matching() == null || latest.matching().diagram() == diagram;
        return suits ? latest : BaseFrame.ofValues(number, latest.values());
    }

    /** The values of the latest amended frame. */
    public double[] read() {
        Unpacker in = new Unpacker(log.read());
        double[] values = new double[in.count()];
        Arrays.setAll(values, vertex -> in.real());
        while (in.remaining() > 0) {
            values[in.count()] = in.real();
        }
        return values;
    }

    public void afterAmended(BaseFrame frame, Amendment amendment, boolean baseWasAmended, HasseDiagram diagram) {
        int[] vertices = amendment.vertices();
        Packer out = new Packer();
        loggedChanges += vertices.length;
        if (!baseWasAmended || loggedChanges > frame.values().length / 2) {
            out.number(frame.values().length);
            Arrays.stream(frame.values()).forEach(out::real);
            log.replace(out.toBytes());
            loggedChanges = 0;
        } else if (vertices.length > 0) {
            Arrays.stream(vertices).forEach(vertex -> out.number(vertex).real(frame.values()[vertex]));
            log.append(out.toBytes(), vertices.length);
        }
        keep(frame, diagram);
    }

    public void afterWhole(BaseFrame frame, HasseDiagram diagram) {
        log.delete();
        keep(frame, diagram);
    }

    private void keep(BaseFrame frame, HasseDiagram diagram) {
        latest = frame;
        latestBytes = frame.bytes(diagram);
    }

    @Override
    public long bytes() {
        return 1024 + latestBytes;
    }
}
