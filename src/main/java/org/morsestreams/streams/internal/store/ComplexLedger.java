package org.morsestreams.streams.internal.store;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;

/**
 * What is known of one complex, apart from its bulk: its revisions, what waits and how far publishing has got. It is
 * one stored value, written only after {@link #changed}. Times are those of the {@link ServiceClock}.
 */
public final class ComplexLedger implements HeapCache.Part {
    public final String id;
    public final NavigableMap<Long, Revision> revisions = new TreeMap<>();
    public long lastInput;
    public long lastReading;

    /** How many events of the frame being published are out. */
    public int eventsOut;

    /** Records of readings that wait are numbered from {@code waitingFrom} up to {@code waitingTo}. */
    public long waitingFrom;

    public long waitingTo;

    /** Those before this number have timed out, and are only still to be deleted. */
    public long waitingExpiredTo;

    public long waitingReadings;
    public long waitingSince;
    /** The Kafka timestamp of the record that opened it; 0 if that is not known. */
    public long openedAt;

    /** Of its latest record. They are saved only along with other changes, since an old answer merely costs a wait. */
    public long lastTimestamp;

    public int lastPartition = -1;

    public final Map<RejectionCode, RejectionFlood> floods = new EnumMap<>(RejectionCode.class);

    /** How often readings were rejected since the last quiet spell, and when last. Neither is stored. */
    public final Map<RejectionCode, Integer> rejectedLately = new EnumMap<>(RejectionCode.class);

    public long rejectedAt;

    public final FrameTraces traces = new FrameTraces();
    public final ShownFrame shownFrame = new ShownFrame();

    private boolean isChanged;

    ComplexLedger(String id) {
        this.id = id;
    }

    public void changed() {
        isChanged = true;
    }

    boolean takeChange() {
        boolean was = isChanged;
        isChanged = false;
        return was;
    }

    @Nullable
    public Revision first(Revision.Phase phase) {
        for (Revision revision : revisions.values()) {
            if (revision.phase == phase) {
                return revision;
            }
        }
        return null;
    }

    @Nullable
    public Revision active() {
        return first(Revision.Phase.ACTIVE);
    }

    public List<Revision> pending() {
        return revisions.values().stream().filter(Revision::isPending).toList();
    }

    /** The highest revision that has been active. */
    @Nullable
    public Revision latestFinished() {
        for (Revision revision : revisions.descendingMap().values()) {
            if (!revision.isPending()) {
                return revision;
            }
        }
        return null;
    }

    /** Of all revisions together, since they are listed in one changelog record that must stay under a megabyte. */
    public long unpublishedFrames() {
        return revisions.values().stream()
                .mapToLong(revision -> (long) revision.openFrames.size() + revision.readyFrames.size())
                .sum();
    }

    public boolean hasPublished() {
        return revisions.values().stream().anyMatch(revision -> revision.framesOut > 0);
    }

    public boolean hasWaitingReadings() {
        return waitingFrom < waitingTo;
    }

    public boolean isEmpty() {
        return revisions.isEmpty() && !hasWaitingReadings();
    }

    /** Whether anything is left to do, now or when more comes. */
    public boolean isOpen() {
        for (Revision revision : revisions.values()) {
            if (revision.phase != Revision.Phase.CLOSED) {
                return true;
            }
        }
        return hasWaitingReadings();
    }

    @Override
    public long bytes() {
        long bytes = 256 + traces.bytes();
        for (Revision revision : revisions.values()) {
            bytes += revision.bytes();
        }
        return bytes;
    }

    public byte[] toBytes() {
        Packer out = Packer.versioned(2).number(lastInput).number(lastReading).number(eventsOut);
        out.number(waitingFrom).number(waitingTo).number(waitingExpiredTo);
        out.number(waitingReadings).number(waitingSince);
        out.list(revisions.values(), revision -> revision.pack(out));
        out.number(openedAt).number(lastTimestamp).number(lastPartition);
        out.list(floods.values(), flood -> flood.pack(out));
        shownFrame.pack(out);
        traces.pack(out);
        return out.toBytes();
    }

    public static ComplexLedger fromBytes(String id, byte[] stored) {
        Unpacker in = Unpacker.versioned(stored);
        ComplexLedger ledger = new ComplexLedger(id);
        ledger.lastInput = in.number();
        ledger.lastReading = in.number();
        ledger.eventsOut = in.count();
        ledger.waitingFrom = in.number();
        ledger.waitingTo = in.number();
        ledger.waitingExpiredTo = in.number();
        ledger.waitingReadings = in.number();
        ledger.waitingSince = in.number();
        in.list(() -> Revision.unpack(id, in)).forEach(revision -> ledger.revisions.put(revision.number, revision));
        if (in.remaining() > 0) {
            ledger.openedAt = in.number();
            ledger.lastTimestamp = in.number();
            ledger.lastPartition = in.count();
            in.list(() -> RejectionFlood.unpack(in)).forEach(flood -> ledger.floods.put(flood.readings.code(), flood));
            ledger.shownFrame.unpack(in);
            ledger.traces.unpack(in);
        }
        return ledger;
    }
}
