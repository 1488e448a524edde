package org.morsestreams.streams.internal.intake;

import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.LeftOutReadings;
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
import org.morsestreams.streams.internal.lifecycle.ReadingRejections;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.store.ChunkLog;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredWindows;

/** Takes readings into a network's windows, or keeps them in order until the network can take them. */
public final class SensorIntake {
    private final PartitionStores stores;
    private final EventWriter output;
    private final ServiceClock clock;
    private final Limits limits;
    private final ReadingRejections rejections;

    public SensorIntake(
            PartitionStores stores,
            EventWriter output,
            ServiceClock clock,
            Limits limits,
            ReadingRejections rejections) {
        this.stores = stores;
        this.output = output;
        this.clock = clock;
        this.limits = limits;
        this.rejections = rejections;
    }

    /** The windows that the readings close stay open until {@link #settle}. */
    public void take(ComplexLedger ledger, Readings record, Origin origin, long sentAt) {
        Revision network = networkOf(ledger);
        if (network != null && !ledger.hasWaitingReadings()) {
            stores.windows(network).windows().beginRecord(sentAt);
            apply(ledger, network, record, origin);
        } else if (network == null && takesNoReadings(ledger)) {
            refuse(ledger, record, origin);
        } else {
            keep(ledger, record, origin);
        }
    }

    private static @Nullable Revision networkOf(ComplexLedger ledger) {
        Revision active = ledger.active();
        return active != null && active.isSensorNetwork() ? active : null;
    }

    public boolean isUnsettled(ComplexLedger ledger) {
        Revision network = networkOf(ledger);
        return network != null && stores.windows(network).windows().isUnsettled(sensorsOf(network));
    }

    public void settle(ComplexLedger ledger) {
        Revision network = networkOf(ledger);
        if (network != null) {
            StoredWindows stored = stores.windows(network);
            stored.windows().settle(sensorsOf(network));
            stored.save();
        }
    }

    private static int sensorsOf(Revision network) {
        return Math.toIntExact(network.requireSeal().getSiteCount());
    }

    /** Whether the complex is known, and is neither a network nor about to become one. */
    private static boolean takesNoReadings(ComplexLedger ledger) {
        return ledger.latestFinished() != null && ledger.pending().isEmpty();
    }

    private void refuse(ComplexLedger ledger, Readings record, Origin origin) {
        RejectionCode code = ledger.active() == null ? RejectionCode.CLOSED : RejectionCode.WRONG_INPUT;
        record.getReadings().stream()
                .map(reading -> LeftOutReadings.of(code, reading))
                .reduce(LeftOutReadings::plus)
                .ifPresentOrElse(
                        all -> rejections.report(ledger, all, all.readings(), origin),
                        () -> output.reject(
                                new RejectedException(code, LeftOutReadings.cause(code, limits)),
                                ledger.id,
                                null,
                                null,
                                origin));
    }

    private void apply(ComplexLedger ledger, Revision active, Readings record, Origin origin) {
        Sites sites = stores.sites(active).sites();
        StoredWindows stored = stores.windows(active);
        boolean grew = new ReadingIntake(limits, stored.windows(), sites, name -> isAboutToJoin(ledger, name))
                .put(
                        record,
                        clock.wallClock(),
                        leftOut -> rejections.report(
                                ledger, leftOut, record.getReadings().size(), origin));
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
        return networkOf(ledger) != null || takesNoReadings(ledger) || ledger.waitingExpiredTo > ledger.waitingFrom;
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
        Revision network = networkOf(ledger);
        if (network == null) {
            refuse(ledger, record, origin);
            return;
        }
        apply(ledger, network, record, origin);
        // Their timestamps are not kept, so none of those that waited together may make another late.
        if (!ledger.hasWaitingReadings()) {
            settle(ledger);
        }
    }
}
