package org.morsestreams.streams.internal.intake;

import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.ReadingIntake;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredEvents;
import org.morsestreams.streams.internal.format.Unpacker;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.store.ChunkLog;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;
import org.morsestreams.streams.internal.store.StoredWindows;

/** Takes readings into a network's windows, or keeps them in order until the network can take them. */
public final class SensorIntake {
    /** With this many windows to publish, further readings wait, which keeps the list of windows short. */
    private static final int MOST_CLOSED_WINDOWS = 1_000;

    private final PartitionStores stores;
    private final EventWriter output;
    private final ServiceClock clock;
    private final Limits limits;
    private final ServiceMetrics metrics;

    public SensorIntake(
            PartitionStores stores, EventWriter output, ServiceClock clock, Limits limits, ServiceMetrics metrics) {
        this.stores = stores;
        this.output = output;
        this.clock = clock;
        this.limits = limits;
        this.metrics = metrics;
    }

    public void take(ComplexLedger ledger, Readings record, Origin origin) {
        Revision active = ledger.active();
        boolean isNetwork = active != null && active.isSensorNetwork();
        if (active != null
                && isNetwork
                && !ledger.hasWaitingReadings()
                && ledger.first(Phase.COMPLETE) == null
                && stores.windows(active).windows().closedCount() < MOST_CLOSED_WINDOWS) {
            apply(ledger, active, record, origin);
        } else if (!isNetwork && takesNoReadings(ledger)) {
            throw noReadingsFor(ledger);
        } else {
            keep(ledger, record, origin);
        }
    }

    /** Whether the complex is known, and is neither a network nor about to become one. */
    private static boolean takesNoReadings(ComplexLedger ledger) {
        return ledger.latestFinished() != null && ledger.pending().isEmpty();
    }

    private static RejectedException noReadingsFor(ComplexLedger ledger) {
        return ledger.active() == null
                ? new RejectedException(
                        RejectionCode.CLOSED, "the complex is closed, its frames being all out; send a higher revision")
                : new RejectedException(
                        RejectionCode.WRONG_INPUT, "the seal has no sensor options; add them, or send VertexValues");
    }

    private void apply(ComplexLedger ledger, Revision active, Readings record, Origin origin) {
        Sites sites = stores.sites(active).sites();
        StoredWindows stored = stores.windows(active);
        boolean grew = new ReadingIntake(
                        limits,
                        stored.windows(),
                        name -> sites.named(name) != Sites.NONE || isAboutToJoin(ledger, name),
                        sites.size())
                .accept(record, clock.wallClock(), (fault, readings) -> {
                    output.reject(fault, ledger.id, active.number, null, origin);
                    if (fault.code() == RejectionCode.LATE_READING) {
                        metrics.lateReadings(readings);
                    }
                });
        stored.save();
        if (grew && (ledger.lastReading != clock.now() || ledger.lastInput != clock.now())) {
            ledger.lastReading = clock.now();
            ledger.lastInput = clock.now();
            ledger.changed();
        }
    }

    private boolean isAboutToJoin(ComplexLedger ledger, String sensor) {
        return ledger.pending().stream()
                .anyMatch(revision -> stores.sites(revision).sites().named(sensor) != Sites.NONE);
    }

    private void keep(ComplexLedger ledger, Readings record, Origin origin) {
        limits.require(Limit.WAITING_READINGS, ledger.waitingReadings + weight(record), "waiting readings");
        if (!ledger.hasWaitingReadings()) {
            ledger.waitingSince = clock.now();
        }
        Packer out = origin.pack(new Packer());
        StoredEvents.pack(record, out);
        stores.log(waitingKey(ledger, ledger.waitingTo++)).replace(out.toBytes());
        ledger.waitingReadings += weight(record);
        ledger.lastInput = clock.now();
        ledger.changed();
    }

    private static int weight(Readings record) {
        return Math.max(1, record.getReadings().size());
    }

    private static PartKey waitingKey(ComplexLedger ledger, long number) {
        return new PartKey(ledger.id, PartKey.Kind.WAITING_READINGS, 0, number);
    }

    /** Whether {@link #release} has something to do. */
    public boolean canRelease(ComplexLedger ledger) {
        if (!ledger.hasWaitingReadings()) {
            return false;
        }
        Revision active = ledger.active();
        return (active != null && active.isSensorNetwork())
                || takesNoReadings(ledger)
                || ledger.waitingExpiredTo > ledger.waitingFrom;
    }

    /** Deals with the first record that waits. Dropping goes record by record too, since there may be millions. */
    public void release(ComplexLedger ledger) {
        boolean hasExpired = ledger.waitingFrom < ledger.waitingExpiredTo;
        ChunkLog log = stores.log(waitingKey(ledger, ledger.waitingFrom++));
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
            output.reject(noReadingsFor(ledger), ledger.id, null, null, origin);
        }
    }
}
