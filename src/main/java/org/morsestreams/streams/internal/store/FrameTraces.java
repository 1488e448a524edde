package org.morsestreams.streams.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * The {@code traceparent} of the record that finished each of a complex's waiting frames. Frames wait in line, and those
 * that join it between two records are the first one's doing, so it is enough to count them when the trace changes.
 */
public final class FrameTraces {
    private record Run(int frames, @Nullable String traceparent) {}

    private final List<Run> runs = new ArrayList<>();
    private @Nullable String latest;

    public boolean isLatest(@Nullable String traceparent) {
        return Objects.equals(latest, traceparent);
    }

    /** The frames that join the line behind those that wait now belong to this trace. */
    public void begin(@Nullable String traceparent, int framesWaiting) {
        int joined = framesWaiting - runs.stream().mapToInt(Run::frames).sum();
        if (joined > 0) {
            runs.add(new Run(joined, latest));
        }
        latest = traceparent;
    }

    public @Nullable String ofFirst() {
        return runs.isEmpty() ? latest : runs.get(0).traceparent;
    }

    /** The frame at this place has left the line. */
    public void remove(int place) {
        resize(place, -1);
    }

    /** Another frame has joined the line behind the one at this place, through the same record. */
    public void addBehind(int place) {
        resize(place, 1);
    }

    private void resize(int place, int frames) {
        int end = 0;
        for (int index = 0; index < runs.size(); index++) {
            Run run = runs.get(index);
            end += run.frames;
            if (place < end) {
                runs.set(index, new Run(run.frames + frames, run.traceparent));
                break;
            }
        }
        runs.removeIf(run -> run.frames == 0);
    }

    /** All frames have left the line. */
    public void removeAll() {
        runs.clear();
    }

    long bytes() {
        return 128L * (runs.size() + 1);
    }

    /** Writes nothing for a complex without traces. */
    void pack(Packer out) {
        if (latest != null || !runs.isEmpty()) {
            out.optional(latest, out::text)
                    .list(runs, run -> out.number(run.frames).optional(run.traceparent, out::text));
        }
    }

    void unpack(Unpacker in) {
        if (in.remaining() > 0) {
            latest = in.optional(in::text);
            runs.addAll(in.list(() -> new Run(in.count(), in.optional(in::text))));
        }
    }
}
