package org.morsestreams.streams.internal.store;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredEvents;
import org.morsestreams.streams.internal.format.Unpacker;

/** A {@link ComplexLedger}'s entry for one revision of its complex. Times are those of the {@link ServiceClock}. */
public final class Revision {
    /** In the order that a revision passes through them. The names are stored. */
    public enum Phase {
        /** Its seal, or some of its simplices or sites, are still to come. */
        ASSEMBLING,
        /** All has come. It waits to be built, and for the frames of the revision before it. */
        COMPLETE,
        /** Frames are computed on it. */
        ACTIVE,
        /** Replaced, or all its frames are out. Its data is gone, and this entry stays to know repeats. */
        CLOSED
    }

    public final String complexId;
    public final long number;
    public Phase phase = Phase.ASSEMBLING;

    @Nullable
    public ComplexSeal seal;

    public long lastProgress;
    public int vertexCount;

    /** Frames that may still lack values, each with the time of its latest. */
    public final Map<Long, Long> openFrames = new LinkedHashMap<>();

    /** Open frames with enough values that they may be finished. Only the diagram can tell. */
    public final Set<Long> candidateFrames = new LinkedHashSet<>();

    /** Finished frames, in the order they are to be published. */
    public final Set<Long> readyFrames = new LinkedHashSet<>();

    /** The latest published frames, whose values are still kept. */
    public final Set<Long> recentFrames = new LinkedHashSet<>();

    public final AmendedFrames amended = new AmendedFrames();
    public final PublishedFrames published = new PublishedFrames();
    public long framesOut;
    public final RepeatFingerprint shapeFingerprint = new RepeatFingerprint();
    public final RepeatFingerprint valueFingerprint = new RepeatFingerprint();

    public Revision(String complexId, long number) {
        this.complexId = complexId;
        this.number = number;
    }

    public ComplexSeal requireSeal() {
        return Objects.requireNonNull(seal);
    }

    public boolean isSensorNetwork() {
        return seal != null && seal.getSensors() != null;
    }

    public boolean isPending() {
        return phase == Phase.ASSEMBLING || phase == Phase.COMPLETE;
    }

    /** Whether a frame is published, or in line to be. */
    public boolean isFinished(long frame) {
        return readyFrames.contains(frame) || published.contains(frame);
    }

    /** The only frame that another can amend. */
    public OptionalLong lastFinished() {
        return (readyFrames.isEmpty() ? recentFrames : readyFrames)
                .stream().mapToLong(Long::longValue).reduce((earlier, later) -> later);
    }

    /** Says why a frame can no longer be amended. Null if it can be, or may be once it is finished. */
    public @Nullable RejectedException faultOfBase(long base) {
        OptionalLong last = lastFinished();
        if (last.isEmpty() || last.getAsLong() == base || !(isFinished(base) || published.isForgotten(base))) {
            return null;
        }
        boolean canBeAmended = !readyFrames.isEmpty() || !amended.latestFailed;
        return new RejectedException(
                RejectionCode.CONFLICT,
                "base " + base + " is not the frame before this one, since frame " + last.getAsLong()
                        + " has followed it; " + (canBeAmended ? "amend that frame, or " : "")
                        + "send a whole one under a new number");
    }

    public PartKey key(PartKey.Kind kind) {
        return new PartKey(complexId, kind, number, 0);
    }

    public PartKey valuesKey(long frame) {
        return new PartKey(complexId, PartKey.Kind.VALUES, number, frame);
    }

    public long bytes() {
        return 1536
                + 96L
                        * (openFrames.size()
                                + candidateFrames.size()
                                + readyFrames.size()
                                + published.ranges()
                                + amended.size());
    }

    public void pack(Packer out) {
        out.number(number).text(phase.name()).optional(seal, given -> StoredEvents.pack(given, out));
        out.number(lastProgress).number(vertexCount).number(framesOut);
        out.list(openFrames.entrySet(), frame -> out.number(frame.getKey()).number(lastProgress - frame.getValue()));
        out.list(candidateFrames, out::number).list(readyFrames, out::number).list(recentFrames, out::number);
        published.pack(out);
        shapeFingerprint.pack(out);
        valueFingerprint.pack(out);
        amended.pack(out);
    }

    public static Revision unpack(String complexId, Unpacker in) {
        Revision revision = new Revision(complexId, in.number());
        revision.phase = Phase.valueOf(in.text());
        revision.seal = in.optional(() -> StoredEvents.seal(complexId, revision.number, in));
        revision.lastProgress = in.number();
        revision.vertexCount = in.count();
        revision.framesOut = in.number();
        for (int left = in.count(); left > 0; left--) {
            revision.openFrames.put(in.number(), revision.lastProgress - in.number());
        }
        revision.candidateFrames.addAll(in.list(in::number));
        revision.readyFrames.addAll(in.list(in::number));
        revision.recentFrames.addAll(in.list(in::number));
        revision.published.unpack(in);
        revision.shapeFingerprint.unpack(in);
        revision.valueFingerprint.unpack(in);
        if (in.version() > 1) {
            revision.amended.unpack(in);
        }
        return revision;
    }
}
