package org.morsestreams.streams.internal.intake;

import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.lifecycle.Ledgers;
import org.morsestreams.streams.internal.lifecycle.Tombstones;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.Faults;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;

/** Checks a record against its complex and stores it, or rejects it and alters nothing. */
public final class RecordIntake {
    private final PartitionStores stores;
    private final Ledgers ledgers;
    private final ComplexIntake complexes;
    private final SensorIntake sensors;
    private final Tombstones tombstones;
    private final ToIntFunction<ComplexLedger> framesWaiting;
    private final EventWriter output;
    private final ServiceMetrics metrics;

    public RecordIntake(
            PartitionStores stores,
            Ledgers ledgers,
            ComplexIntake complexes,
            SensorIntake sensors,
            Tombstones tombstones,
            ToIntFunction<ComplexLedger> framesWaiting,
            EventWriter output,
            ServiceMetrics metrics) {
        this.stores = stores;
        this.ledgers = ledgers;
        this.complexes = complexes;
        this.sensors = sensors;
        this.tombstones = tombstones;
        this.framesWaiting = framesWaiting;
        this.output = output;
        this.metrics = metrics;
    }

    /** Returns the complex's ledger, still to be saved; null if it must not be. */
    @Nullable
    public ComplexLedger take(InputRecord input) {
        RecordHead head = input.head();
        metrics.took(head.kind());
        ComplexLedger ledger = stores.ledger(input.complexId());
        boolean wasOpen = ledger.isOpen();
        output.trace(input.traceparent());
        try {
            if (head.deletes()) {
                tombstones.take(ledger, head);
                return ledger;
            }
            boolean isOtherTrace = !ledger.traces.isLatest(input.traceparent());
            int waitingBefore = isOtherTrace ? framesWaiting.applyAsInt(ledger) : 0;
            ledgers.requireRoomToOpen(ledger, input.revision());
            if (input.event() instanceof Readings readings) {
                sensors.take(ledger, readings, head.origin(), head.timestamp());
            } else if (input.event() instanceof Simplices simplices) {
                complexes.take(ledger, simplices);
            } else if (input.event() instanceof VertexValues values) {
                complexes.take(ledger, values);
            } else if (input.event() instanceof ComplexSeal seal) {
                complexes.take(ledger, seal);
            }
            if (isOtherTrace) {
                ledger.traces.begin(input.traceparent(), waitingBefore);
                ledger.changed();
            }
        } catch (RejectedException e) {
            reject(e, input);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // What was half changed is in the heap alone, and is read from the stores again.
            stores.cache().clear();
            reject(Faults.asRejection(e), input);
            return null;
        } finally {
            output.trace(null);
        }
        if (!wasOpen && ledger.isOpen()) {
            ledger.openedAt = head.timestamp();
        }
        ledger.lastTimestamp = head.timestamp();
        ledger.lastPartition = head.origin().partition();
        return ledger;
    }

    private void reject(RejectedException fault, InputRecord input) {
        output.reject(
                fault,
                input.complexId(),
                input.revision(),
                input.frame(),
                input.head().origin());
    }
}
