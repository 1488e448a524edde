package org.morsestreams.streams.internal.lifecycle;

import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.LeftOutReadings;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.RejectionFlood;
import org.morsestreams.streams.internal.store.Revision;

/** Reports readings that were left out: the first few records one by one, and a flood of like ones gathered. */
public final class ReadingRejections {
    private static final int SINGLY = 3;

    /** A flood is reported once it pauses this long, and while it goes on at these intervals. */
    private static final long PAUSE_MS = 2_000;

    private static final long REPORT_EVERY_MS = 60_000;

    /** A batch of this many readings always gets an answer of its own, which the client's submit counts on. */
    private static final int BATCH = 1_000;

    private final EventWriter output;
    private final ServiceClock clock;
    private final Limits limits;
    private final ServiceMetrics metrics;

    public ReadingRejections(EventWriter output, ServiceClock clock, Limits limits, ServiceMetrics metrics) {
        this.output = output;
        this.clock = clock;
        this.limits = limits;
        this.metrics = metrics;
    }

    public void report(ComplexLedger ledger, LeftOutReadings leftOut, int readingsInRecord, Origin origin) {
        RejectionCode code = leftOut.code();
        if (code == RejectionCode.LATE_READING) {
            metrics.lateReadings(leftOut.readings());
        }
        RejectionFlood flood = ledger.floods.get(code);
        if (readingsInRecord >= BATCH || (flood == null && goesSingly(ledger, code))) {
            output.reject(leftOut.toException(limits), ledger.id, revisionOf(ledger), null, origin);
            return;
        }
        if (flood == null) {
            flood = new RejectionFlood(leftOut, origin, clock.now());
            ledger.floods.put(code, flood);
        } else {
            flood.readings = flood.readings.plus(leftOut);
        }
        flood.count(origin, clock.now());
        metrics.rejected(code);
        ledger.changed();
    }

    private boolean goesSingly(ComplexLedger ledger, RejectionCode code) {
        if (clock.now() - ledger.rejectedAt > REPORT_EVERY_MS) {
            ledger.rejectedLately.clear();
        }
        ledger.rejectedAt = clock.now();
        return ledger.rejectedLately.merge(code, 1, Integer::sum) <= SINGLY;
    }

    private static @Nullable Long revisionOf(ComplexLedger ledger) {
        Revision active = ledger.active();
        return active != null && active.isSensorNetwork() ? active.number : null;
    }

    long due(ComplexLedger ledger) {
        long first = Timeouts.NEVER;
        for (RejectionFlood flood : ledger.floods.values()) {
            int reported = Math.max(0, ledger.rejectedLately.getOrDefault(flood.readings.code(), 0) - SINGLY - 1);
            // While the flood goes on, each report is followed by a longer wait.
            long pause = Math.min(REPORT_EVERY_MS, PAUSE_MS << Math.min(10, reported));
            first = Math.min(first, Math.min(flood.latest + pause, flood.since + REPORT_EVERY_MS));
        }
        return first;
    }

    void flush(ComplexLedger ledger) {
        for (RejectionFlood flood : ledger.floods.values()) {
            RejectedException fault = flood.readings.toException(limits);
            String message = fault.getMessage() + ". Gathered from " + flood.places();
            output.rejectUncounted(
                    new RejectedException(fault.code(), message), ledger.id, revisionOf(ledger), null, flood.first);
            ledger.rejectedAt = clock.now();
            ledger.changed();
        }
        ledger.floods.clear();
    }
}
