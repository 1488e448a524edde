package org.morsestreams.streams.internal.store;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** Which of a revision's open, ready and recent frames are amended, and what each says of itself. */
public final class AmendedFrames {
    /** What every part of an amended frame carries. */
    public record Terms(long base, long changeCount) {
        /** Null for a part of a whole frame. */
        public static @Nullable Terms of(VertexValues record) {
            return record.getBase() == null ? null : new Terms(record.getBase(), record.getChangeCount());
        }
    }

    private final NavigableMap<Long, Terms> byFrame = new TreeMap<>();

    /** Whether the latest frame was rejected in place of being published, so that none can amend it. */
    public boolean latestFailed;

    /** Null for a whole frame. */
    public @Nullable Terms of(long frame) {
        return byFrame.get(frame);
    }

    public void put(long frame, Terms terms) {
        byFrame.put(frame, terms);
    }

    public void remove(long frame) {
        byFrame.remove(frame);
    }

    /** The frames that name a base, ascending. */
    public List<Long> on(long base) {
        return byFrame.tailMap(base, false).entrySet().stream()
                .filter(entry -> entry.getValue().base == base)
                .map(Map.Entry::getKey)
                .toList();
    }

    public int size() {
        return byFrame.size();
    }

    public void clear() {
        byFrame.clear();
    }

    void pack(Packer out) {
        out.flag(latestFailed)
                .list(
                        byFrame.entrySet(),
                        entry -> out.number(entry.getKey())
                                .number(entry.getKey() - entry.getValue().base)
                                .number(entry.getValue().changeCount));
    }

    void unpack(Unpacker in) {
        latestFailed = in.flag();
        for (int left = in.count(); left > 0; left--) {
            long frame = in.number();
            byFrame.put(frame, new Terms(frame - in.number(), in.number()));
        }
    }
}
