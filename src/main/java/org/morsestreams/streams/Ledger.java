package org.morsestreams.streams;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one complex, apart from its bulk: its revisions, what waits and how far publishing has got. It is
 * one stored value, written only after {@link #changed}. Times are those of the {@link ServiceClock}.
 */
final class Ledger implements HeapCache.Part {
    final String id;
    final NavigableMap<Long, Revision> revisions = new TreeMap<>();
    long lastInput;
    long lastReading;

    /** How many events of the frame being published are out. */
    int eventsOut;

    /** Records of readings that wait are numbered from {@code waitingFrom} up to {@code waitingTo}. */
    long waitingFrom;

    long waitingTo;

    /** Those before this number have timed out, and are only still to be deleted. */
    long waitingExpiredTo;

    long waitingReadings;
    long waitingSince;
    private boolean isChanged;

    Ledger(String id) {
        this.id = id;
    }

    void changed() {
        isChanged = true;
    }

    boolean takeChange() {
        boolean was = isChanged;
        isChanged = false;
        return was;
    }

    @Nullable
    Revision first(Revision.Phase phase) {
        for (Revision revision : revisions.values()) {
            if (revision.phase == phase) {
                return revision;
            }
        }
        return null;
    }

    @Nullable
    Revision active() {
        return first(Revision.Phase.ACTIVE);
    }

    List<Revision> pending() {
        return revisions.values().stream().filter(Revision::isPending).toList();
    }

    /** The highest revision that has been active. */
    @Nullable
    Revision latestFinished() {
        for (Revision revision : revisions.descendingMap().values()) {
            if (!revision.isPending()) {
                return revision;
            }
        }
        return null;
    }

    /** Of all revisions together, since they are listed in one changelog record that must stay under a megabyte. */
    long unpublishedFrames() {
        return revisions.values().stream()
                .mapToLong(revision -> (long) revision.openFrames.size() + revision.readyFrames.size())
                .sum();
    }

    boolean hasWaitingReadings() {
        return waitingFrom < waitingTo;
    }

    boolean isEmpty() {
        return revisions.isEmpty() && !hasWaitingReadings();
    }

    /** Whether anything is left to do, now or when more comes. */
    boolean isOpen() {
        for (Revision revision : revisions.values()) {
            if (revision.phase != Revision.Phase.CLOSED) {
                return true;
            }
        }
        return hasWaitingReadings();
    }

    @Override
    public long bytes() {
        long bytes = 256;
        for (Revision revision : revisions.values()) {
            bytes += revision.bytes();
        }
        return bytes;
    }

    byte[] toBytes() {
        Packer out = Packer.versioned().number(lastInput).number(lastReading).number(eventsOut);
        out.number(waitingFrom).number(waitingTo).number(waitingExpiredTo);
        out.number(waitingReadings).number(waitingSince);
        return out.list(revisions.values(), revision -> revision.pack(out)).toBytes();
    }

    static Ledger fromBytes(String id, byte[] stored) {
        Unpacker in = Unpacker.versioned(stored);
        Ledger ledger = new Ledger(id);
        ledger.lastInput = in.number();
        ledger.lastReading = in.number();
        ledger.eventsOut = in.count();
        ledger.waitingFrom = in.number();
        ledger.waitingTo = in.number();
        ledger.waitingExpiredTo = in.number();
        ledger.waitingReadings = in.number();
        ledger.waitingSince = in.number();
        in.list(() -> Revision.unpack(id, in)).forEach(revision -> ledger.revisions.put(revision.number, revision));
        return ledger;
    }
}
