package org.morsestreams.streams;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.ComplexSeal;

/** A {@link Ledger}'s entry for one revision of its complex. Times are those of the {@link ServiceClock}. */
final class Revision {
    /** In the order that a revision passes through them. The names are stored. */
    enum Phase {
        /** Its seal, or some of its simplices or sites, are still to come. */
        ASSEMBLING,
        /** All has come. It waits to be built, and for the frames of the revision before it. */
        COMPLETE,
        /** Frames are computed on it. */
        ACTIVE,
        /** Replaced, or all its frames are out. Its data is gone, and this entry stays to know repeats. */
        CLOSED
    }

    final String complexId;
    final long number;
    Phase phase = Phase.ASSEMBLING;

    @Nullable
    ComplexSeal seal;

    long lastProgress;
    int vertexCount;

    /** Frames that may still lack values, each with the time of its latest. */
    final Map<Long, Long> openFrames = new LinkedHashMap<>();

    /** Open frames with enough values that they may be finished. Only the diagram can tell. */
    final Set<Long> candidateFrames = new LinkedHashSet<>();

    /** Finished frames, in the order they are to be published. */
    final Set<Long> readyFrames = new LinkedHashSet<>();

    /** The latest published frames, whose values are still kept. */
    final Set<Long> recentFrames = new LinkedHashSet<>();

    final PublishedFrames published = new PublishedFrames();
    long framesOut;
    final Sample shapeSample = new Sample();
    final Sample valueSample = new Sample();

    Revision(String complexId, long number) {
        this.complexId = complexId;
        this.number = number;
    }

    ComplexSeal requireSeal() {
        return Objects.requireNonNull(seal);
    }

    boolean isSensorNetwork() {
        return seal != null && seal.getSensors() != null;
    }

    boolean isPending() {
        return phase == Phase.ASSEMBLING || phase == Phase.COMPLETE;
    }

    PartKey key(PartKey.Kind kind) {
        return new PartKey(complexId, kind, number, 0);
    }

    PartKey valuesKey(long frame) {
        return new PartKey(complexId, PartKey.Kind.VALUES, number, frame);
    }

    long bytes() {
        return 1536 + 96L * (openFrames.size() + candidateFrames.size() + readyFrames.size() + published.ranges());
    }

    void pack(Packer out) {
        out.number(number).text(phase.name()).optional(seal, given -> StoredEvents.pack(given, out));
        out.number(lastProgress).number(vertexCount).number(framesOut);
        out.list(openFrames.entrySet(), frame -> out.number(frame.getKey()).number(lastProgress - frame.getValue()));
        out.list(candidateFrames, out::number).list(readyFrames, out::number).list(recentFrames, out::number);
        published.pack(out);
        shapeSample.pack(out);
        valueSample.pack(out);
    }

    static Revision unpack(String complexId, Unpacker in) {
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
        revision.shapeSample.unpack(in);
        revision.valueSample.unpack(in);
        return revision;
    }
}
