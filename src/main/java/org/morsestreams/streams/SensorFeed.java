package org.morsestreams.streams;

import java.util.function.LongSupplier;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.ReadingIntake;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.Revision.Phase;

/** Takes readings into a network's windows, or keeps them in order until the network can take them. */
final class SensorFeed {
    /** With this many windows to publish, further readings wait, which keeps the list of windows short. */
    private static final int MOST_CLOSED_WINDOWS = 1_000;

    private final Task task;
    private final State state;
    private final LongSupplier wallClock;

    SensorFeed(Task task, LongSupplier wallClock) {
        this.task = task;
        this.state = task.state();
        this.wallClock = wallClock;
    }

    void take(Ledger ledger, Readings record, Origin origin) {
        Revision active = ledger.active();
        boolean isNetwork = active != null && active.isSensorNetwork();
        if (active != null
                && isNetwork
                && !ledger.hasWaitingReadings()
                && ledger.first(Phase.COMPLETE) == null
                && state.windows(active).windows().closedCount() < MOST_CLOSED_WINDOWS) {
            apply(ledger, active, record, origin);
        } else if (!isNetwork && takesNoReadings(ledger)) {
            throw noReadingsFor(ledger);
        } else {
            keep(ledger, record, origin);
        }
    }

    /** Whether the complex is known, and is neither a network nor about to become one. */
    private static boolean takesNoReadings(Ledger ledger) {
        return ledger.latestFinished() != null && ledger.pending().isEmpty();
    }

    private static RejectedException noReadingsFor(Ledger ledger) {
        return ledger.active() == null
                ? new RejectedException(
                        RejectionCode.CLOSED, "the complex is closed, its frames being all out; send a higher revision")
                : new RejectedException(
                        RejectionCode.WRONG_INPUT, "the seal has no sensor options; add them, or send VertexValues");
    }

    private void apply(Ledger ledger, Revision active, Readings record, Origin origin) {
        Sites sites = state.sites(active).sites();
        StoredWindows stored = state.windows(active);
        boolean grew = new ReadingIntake(
                        task.limits(),
                        stored.windows(),
                        name -> sites.named(name) != Sites.NONE || isAboutToJoin(ledger, name),
                        sites.size())
                .accept(record, wallClock.getAsLong(), (fault, readings) -> {
                    task.outbox().reject(fault, ledger.id, active.number, null, origin);
                    if (fault.code() == RejectionCode.LATE_READING) {
                        task.instance().meters().lateReadings(readings);
                    }
                });
        stored.save();
        if (grew && (ledger.lastReading != task.now() || ledger.lastInput != task.now())) {
            ledger.lastReading = task.now();
            ledger.lastInput = task.now();
            ledger.changed();
        }
    }

    private boolean isAboutToJoin(Ledger ledger, String sensor) {
        return ledger.pending().stream()
                .anyMatch(revision -> state.sites(revision).sites().named(sensor) != Sites.NONE);
    }

    private void keep(Ledger ledger, Readings record, Origin origin) {
        task.limits().require(Limit.WAITING_READINGS, ledger.waitingReadings + weight(record), "waiting readings");
        if (!ledger.hasWaitingReadings()) {
            ledger.waitingSince = task.now();
        }
        Packer out = origin.pack(new Packer());
        StoredEvents.pack(record, out);
        state.log(waitingKey(ledger, ledger.waitingTo++)).replace(out.toBytes());
        ledger.waitingReadings += weight(record);
        ledger.lastInput = task.now();
        ledger.changed();
    }

    private static int weight(Readings record) {
        return Math.max(1, record.getReadings().size());
    }

    private static PartKey waitingKey(Ledger ledger, long number) {
        return new PartKey(ledger.id, PartKey.Kind.WAITING_READINGS, 0, number);
    }

    /** Whether {@link #release} has something to do. */
    boolean canRelease(Ledger ledger) {
        if (!ledger.hasWaitingReadings()) {
            return false;
        }
        Revision active = ledger.active();
        return (active != null && active.isSensorNetwork())
                || takesNoReadings(ledger)
                || ledger.waitingExpiredTo > ledger.waitingFrom;
    }

    /** Deals with the first record that waits. Dropping goes record by record too, since there may be millions. */
    void release(Ledger ledger) {
        boolean hasExpired = ledger.waitingFrom < ledger.waitingExpiredTo;
        ChunkLog log = state.log(waitingKey(ledger, ledger.waitingFrom++));
        Unpacker in = new Unpacker(log.read());
        Origin origin = Origin.unpack(in);
        Readings record = StoredEvents.readings(ledger.id, in);
        log.delete();
        ledger.waitingReadings -= weight(record);
        ledger.changed();
        if (hasExpired) {
            return;
        }
        Revision active = ledger.active();
        if (active != null && active.isSensorNetwork()) {
            apply(ledger, active, record, origin);
        } else {
            task.outbox().reject(noReadingsFor(ledger), ledger.id, null, null, origin);
        }
    }
}
