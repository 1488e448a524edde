package org.morsestreams.streams.internal.order;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.format.StoredInputs;
import org.morsestreams.streams.internal.intake.InputRecord;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.HeldRecord;
import org.morsestreams.streams.internal.store.HeldRecords;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;

/**
 * Lets each complex's records take effect in the order of their timestamps. A record goes on at once if nothing can
 * belong before it, and is stored until its turn otherwise. Readings with one timestamp have no order among them, so
 * the windows that they close stay open until the last of them is in.
 */
public final class Sequencer implements AutoCloseable {
    /** More than one, so that a complex that fell behind catches up with its arrivals and stops storing them. */
    private static final int RELEASES_PER_ARRIVAL = 4;

    private static final int RELEASES_PER_TURN = 512;
    private static final int COMPLEXES_PER_ROUND = 2_000;

    /** The steps that come after this one. */
    public interface Downstream {
        /** False while earlier records have left work that must be done before this one. */
        boolean hasRoomFor(ComplexLedger ledger, RecordHead head);

        /** Returns whether readings now wait for {@link #settle}. */
        boolean apply(InputRecord input);

        /** Closes the windows that the readings so far have passed. */
        void settle(String complexId);
    }

    private final PartitionStores stores;
    private final Watermarks watermarks;
    private final InSequence inSequence;
    private final Downstream downstream;
    private final LongSupplier wallClock;
    private final long maxHeldBytes;
    private final HoldingComplexes holding;

    /** Those whose next record waits for its complex's work, and so may go on without a new watermark. */
    private final Set<String> busy = new LinkedHashSet<>();

    /** A task that has just started knows nothing of the backlog on other partitions until the watermark is past this. */
    private final long started;

    private boolean hasCaughtUp;
    private long turnsThatMoved;

    public Sequencer(
            PartitionStores stores,
            Watermarks watermarks,
            Downstream downstream,
            LongSupplier wallClock,
            ServiceMetrics metrics,
            int partition,
            long slackMs,
            long maxHeldBytes) {
        this.stores = stores;
        this.watermarks = watermarks;
        this.inSequence = new InSequence(partition, slackMs);
        this.downstream = downstream;
        this.wallClock = wallClock;
        this.maxHeldBytes = maxHeldBytes;
        this.holding = new HoldingComplexes(metrics::heldBytesChangedBy);
        this.started = wallClock.getAsLong() - slackMs - 1;
        watermarks.await(started);
        for (String complexId : stores.holdingComplexes()) {
            index(complexId);
            stores.cache().settle();
        }
    }

    public void accept(InputRecord input) {
        String complexId = input.complexId();
        RecordHead head = input.head();
        boolean isFirst = true;
        if (holding.due(complexId) != HeldRecords.NOTHING) {
            release(complexId, RELEASES_PER_ARRIVAL, () -> false);
            HeldRecords held = stores.held(complexId);
            isFirst = held.peek() == null && head.timestamp() <= held.unsettledAt();
        }
        if (isFirst && mayApply(complexId, head)) {
            apply(input);
        } else {
            SpecificRecord event = input.event();
            stores.held(complexId)
                    .add(new HeldRecord(head, input.traceparent(), event == null ? null : StoredInputs.toBytes(event)));
            watermarks.await(head.timestamp());
            index(complexId);
            if (!isFirst && head.kind() != TopicKind.READINGS) {
                // It may belong before what was held, and be in sequence.
                release(complexId, RELEASES_PER_ARRIVAL, () -> false);
            }
            stores.cache().settle();
        }
    }

    private boolean mayApply(String complexId, RecordHead head) {
        boolean hasAllBefore = watermarks.hasAllBefore(head);
        hasCaughtUp = hasCaughtUp || watermarks.isPast(started);
        if (!hasAllBefore && (!hasCaughtUp || head.kind() == TopicKind.READINGS)) {
            return false;
        }
        ComplexLedger ledger = stores.ledger(complexId);
        boolean isItsTurn = hasAllBefore || inSequence.test(ledger, head, wallClock.getAsLong());
        if (!downstream.hasRoomFor(ledger, head)) {
            busy.add(complexId);
            return false;
        }
        return isItsTurn;
    }

    private void apply(InputRecord input) {
        if (downstream.apply(input)) {
            long timestamp = input.head().timestamp();
            String complexId = input.complexId();
            if (holding.due(complexId) == HeldRecords.NOTHING && watermarks.isPast(timestamp)) {
                downstream.settle(complexId);
            } else {
                HeldRecords held = stores.held(complexId);
                held.unsettledAt(Math.min(timestamp, held.unsettledAt()));
                index(complexId);
            }
        }
    }

    private void release(String complexId, int most, BooleanSupplier isTimeUp) {
        int released = 0;
        while (released < most && releaseNext(complexId)) {
            if (++released < most && isTimeUp.getAsBoolean()) {
                break;
            }
        }
        if (released > 0) {
            index(complexId);
            turnsThatMoved++;
            if (holding.due(complexId) != HeldRecords.NOTHING) {
                // What follows may be in sequence, and then waits for no watermark.
                busy.add(complexId);
            }
        }
    }

    /** Any step may drop what is held from the heap, so each takes it from the stores anew. */
    private boolean releaseNext(String complexId) {
        HeldRecords held = stores.held(complexId);
        HeldRecord next = held.peek();
        long unsettledAt = held.unsettledAt();
        if (unsettledAt != HeldRecords.NOTHING && (next == null || next.head().timestamp() > unsettledAt)) {
            if (!watermarks.isPast(unsettledAt)) {
                return false;
            }
            held.unsettledAt(HeldRecords.NOTHING);
            downstream.settle(complexId);
            return true;
        }
        if (next == null || !mayApply(complexId, next.head())) {
            return false;
        }
        held.remove();
        byte[] body = next.body();
        SpecificRecord event = body == null ? null : StoredInputs.fromBytes(complexId, next.head(), body);
        apply(new InputRecord(complexId, event, next.head(), next.traceparent()));
        return true;
    }

    private void index(String complexId) {
        HeldRecords held = stores.held(complexId);
        long due = held.due();
        holding.put(complexId, due, held.storedBytes());
        if (due == HeldRecords.NOTHING) {
            stores.cache().remove(PartKey.of(complexId, PartKey.Kind.LANES));
        } else {
            watermarks.await(due);
        }
    }

    /** Lets the records whose turn has come take effect, the oldest first, until time is up. */
    public void releaseDue(BooleanSupplier isTimeUp) {
        boolean wasBehind = !hasCaughtUp;
        hasCaughtUp = hasCaughtUp || watermarks.isPast(started);
        if (wasBehind && hasCaughtUp) {
            busy.addAll(holding.dueWhile(due -> true, COMPLEXES_PER_ROUND));
        }
        for (boolean moved = true; moved; ) {
            moved = false;
            Set<String> candidates = new LinkedHashSet<>(holding.dueWhile(watermarks::isPast, COMPLEXES_PER_ROUND));
            candidates.addAll(busy);
            for (String complexId : candidates) {
                if (isTimeUp.getAsBoolean()) {
                    return;
                }
                busy.remove(complexId);
                if (holding.due(complexId) != HeldRecords.NOTHING) {
                    long before = turnsThatMoved;
                    stores.withWritesDeferred(() -> release(complexId, RELEASES_PER_TURN, isTimeUp));
                    moved |= turnsThatMoved > before;
                    stores.cache().settle();
                }
            }
        }
    }

    public void receive(OrderMessage message) {
        watermarks.receive(message);
    }

    /** Asks for and gives watermarks, and holds input back while too much is held. */
    public void exchange() {
        watermarks.exchange();
        if (holding.bytes() > maxHeldBytes) {
            watermarks.pauseThosePast(holding.oldest());
        }
    }

    /** Whether there is nothing to release or exchange until the next record comes. */
    public boolean isIdle() {
        return holding.oldest() == HeldRecords.NOTHING && watermarks.isIdle();
    }

    /** Whether all that was sent for a complex up to a time has taken effect. If not, that will come true. */
    public boolean hasAppliedThrough(String complexId, long timestamp) {
        watermarks.await(timestamp);
        return watermarks.isPast(timestamp) && holding.due(complexId) > timestamp;
    }

    @Override
    public void close() {
        holding.close();
    }
}
