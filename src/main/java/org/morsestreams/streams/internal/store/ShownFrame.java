package org.morsestreams.streams.internal.store;

import org.jspecify.annotations.Nullable;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * Which {@link StoredFrame} goes with a ledger. The two are separate values, and a query on another thread can read
 * one before a change and the other after it.
 */
public final class ShownFrame {
    private @Nullable Name name;
    private byte @Nullable [] unsaved;

    private record Name(long revision, long frame) {}

    /** The frame is stored when the ledger is. */
    public void set(FrameSummary summary, byte[] stored) {
        name = new Name(summary.getRevision(), summary.getFrame());
        unsaved = stored;
    }

    public void clear() {
        name = null;
        unsaved = null;
    }

    /** False before the first frame, and in a ledger of format version 1 until its next. */
    public boolean isNamed() {
        return name != null;
    }

    public boolean is(FrameSummary summary) {
        return new Name(summary.getRevision(), summary.getFrame()).equals(name);
    }

    byte @Nullable [] takeUnsaved() {
        byte[] taken = unsaved;
        unsaved = null;
        return taken;
    }

    void pack(Packer out) {
        out.optional(name, named -> out.number(named.revision).number(named.frame));
    }

    void unpack(Unpacker in) {
        name = in.optional(() -> new Name(in.number(), in.number()));
    }
}
