package org.morsestreams.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;

/**
 * One complex's latest gradient, put together from its events, whether they are whole gradients or deltas. Give it the
 * {@link GradientChunk}s and the {@link FrameSummary}s, each in the order of their topic; the two may be mixed in any
 * way. A reader that joins late has no gradient until the next whole frame. Not for several threads at once.
 */
public final class GradientReplica {
    private final Deque<FrameSummary> summaries = new ArrayDeque<>();
    private final Deque<GradientChunk> chunks = new ArrayDeque<>();
    private final Set<List<Long>> arrows = new HashSet<>();
    private final BiConsumer<? super FrameSummary, ? super Set<List<Long>>> frames;
    private @Nullable FrameSummary latest;

    /**
     * Starts without a gradient.
     *
     * @param frames given each frame whose whole gradient is known, with its arrows as in {@code GradientChunk.heads}.
     *     The set changes with the next frame
     */
    public GradientReplica(BiConsumer<? super FrameSummary, ? super Set<List<Long>>> frames) {
        this.frames = frames;
    }

    /** Takes an event of the complex. Other kinds than those two are passed over. */
    public void accept(SpecificRecord event) {
        if (event instanceof GradientChunk chunk) {
            chunks.add(chunk);
        } else if (event instanceof FrameSummary summary) {
            summaries.add(summary);
        }
        for (boolean moved = true; moved && !summaries.isEmpty(); ) {
            moved = applyFirst();
        }
    }

    private boolean applyFirst() {
        FrameSummary summary = summaries.element();
        int count = summary.getChunks();
        if (count > 0) {
            // The two topics may have been joined at different frames, or in the middle of one.
            FrameSummary due = summaries.stream()
                    .filter(next -> chunks.stream()
                            .anyMatch(chunk -> isOf(next, chunk) && chunk.getIndex() == next.getChunks() - 1))
                    .findFirst()
                    .orElse(null);
            if (due == null) {
                return false;
            }
            if (!due.equals(summary)) {
                return skipFirst();
            }
            while (!isOf(summary, chunks.element())) {
                chunks.remove();
            }
        }
        List<GradientChunk> own = new ArrayList<>();
        while (own.size() < count && !chunks.isEmpty() && isOf(summary, chunks.element())) {
            own.add(chunks.remove());
        }
        Long base = own.isEmpty() ? null : own.get(0).getBase();
        if (own.size() < count || (base != null && !isLatest(summary.getRevision(), base))) {
            return skipFirst();
        }
        if (base == null) {
            arrows.clear();
        }
        for (GradientChunk chunk : own) {
            chunk.getRemoved().forEach(arrow -> arrows.remove(List.copyOf(arrow)));
            chunk.getHeads().forEach(arrow -> arrows.add(List.copyOf(arrow)));
        }
        latest = summaries.remove();
        frames.accept(summary, Collections.unmodifiableSet(arrows));
        return true;
    }

    private boolean skipFirst() {
        summaries.remove();
        latest = null;
        return true;
    }

    private boolean isLatest(long revision, long frame) {
        return latest != null && latest.getRevision() == revision && latest.getFrame() == frame;
    }

    private static boolean isOf(FrameSummary summary, GradientChunk chunk) {
        return chunk.getRevision() == summary.getRevision() && chunk.getFrame() == summary.getFrame();
    }
}
