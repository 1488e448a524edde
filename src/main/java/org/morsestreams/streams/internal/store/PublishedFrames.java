package org.morsestreams.streams.internal.store;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** The numbers of the frames that are done, as ranges. Of too many ranges the lowest are forgotten. */
public final class PublishedFrames {
    private static final int MOST_RANGES = 1024;

    private final NavigableMap<Long, Long> lastByFirst = new TreeMap<>();
    private @Nullable Long forgottenThrough;

    public boolean contains(long frame) {
        Map.Entry<Long, Long> range = lastByFirst.floorEntry(frame);
        return range != null && frame <= range.getValue();
    }

    /** Whether it can no longer be told if a frame was done. */
    public boolean isForgotten(long frame) {
        return forgottenThrough != null && frame <= forgottenThrough;
    }

    public void add(long frame) {
        Long last = frame == Long.MAX_VALUE ? null : lastByFirst.remove(frame + 1);
        Map.Entry<Long, Long> below = lastByFirst.lowerEntry(frame);
        long first = below != null && below.getValue() == frame - 1 ? below.getKey() : frame;
        lastByFirst.put(first, Objects.requireNonNullElse(last, frame));
        if (lastByFirst.size() > MOST_RANGES) {
            long through = lastByFirst.pollFirstEntry().getValue();
            forgottenThrough = forgottenThrough == null ? through : Math.max(through, forgottenThrough);
        }
    }

    int ranges() {
        return lastByFirst.size();
    }

    void pack(Packer out) {
        out.optional(forgottenThrough, out::number).number(lastByFirst.size());
        long previous = 0;
        for (Map.Entry<Long, Long> range : lastByFirst.entrySet()) {
            out.number(range.getKey() - previous).number(range.getValue() - range.getKey());
            previous = range.getValue();
        }
    }

    void unpack(Unpacker in) {
        forgottenThrough = in.optional(in::number);
        long previous = 0;
        for (int left = in.count(); left > 0; left--) {
            long first = previous + in.number();
            previous = first + in.number();
            lastByFirst.put(first, previous);
        }
    }
}
