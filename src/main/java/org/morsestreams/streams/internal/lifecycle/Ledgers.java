package org.morsestreams.streams.internal.lifecycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;

/** Saves one task's ledgers, and keeps the index of what is open, closed and due in step with them. */
public final class Ledgers {
    private final PartitionStores stores;
    private final ComplexIndex index;
    private final Timeouts timeouts;
    private final Cleanup cleanup;
    private final ServiceClock clock;
    private final Limits limits;
    private final Map<String, Moment> overdue = new HashMap<>();

    private record Moment(long serviceClock, long wallClock) {}

    public Ledgers(
            PartitionStores stores,
            ComplexIndex index,
            Timeouts timeouts,
            Cleanup cleanup,
            ServiceClock clock,
            Limits limits) {
        this.stores = stores;
        this.index = index;
        this.timeouts = timeouts;
        this.cleanup = cleanup;
        this.clock = clock;
        this.limits = limits;
    }

    /** Fills the index from the store, and visits the complexes that are open. */
    public void restore(Consumer<ComplexLedger> open) {
        record Closed(String complexId, long at) {}
        List<Closed> closed = new ArrayList<>();
        stores.forEachLedger(ledger -> {
            clock.catchUpWith(ledger.lastInput);
            if (ledger.isOpen()) {
                index.count(ledger.id, true, false);
                open.accept(ledger);
            } else {
                closed.add(new Closed(ledger.id, ledger.lastInput));
            }
            index.remind(ledger.id, timeouts.deadline(ledger));
            stores.cache().settle();
        });
        closed.sort(Comparator.comparingLong(Closed::at));
        closed.forEach(complex -> index.count(complex.complexId, false, false));
    }

    /** A closed complex opens again only for a revision that it does not know. */
    public void requireRoomToOpen(ComplexLedger ledger, @Nullable Long revision) {
        if (ledger.isEmpty() || (revision != null && !ledger.isOpen() && !ledger.revisions.containsKey(revision))) {
            limits.require(Limit.OPEN_COMPLEXES, index.openCount() + 1L, "open complexes on a partition");
        }
    }

    /** Ends a step of work on a complex. */
    public void save(ComplexLedger ledger) {
        if (stores.save(ledger)) {
            index.count(ledger.id, ledger.isOpen(), ledger.isEmpty());
            if (ledger.isEmpty()) {
                overdue.remove(ledger.id);
            }
            index.remind(ledger.id, timeouts.deadline(ledger));
        } else {
            index.remind(ledger.id, timeouts.idleDeadline(ledger));
        }
        stores.cache().settle();
        String oldest = index.closedBeyond(limits.get(Limit.CLOSED_COMPLEXES));
        if (oldest != null) {
            ComplexLedger forgotten = stores.ledger(oldest);
            cleanup.forgetClosed(forgotten);
            stores.save(forgotten);
            index.count(oldest, false, true);
            overdue.remove(oldest);
        }
    }

    /**
     * Applies the timeouts that are due, until time is up. A silence counts only once the input up to its end is known
     * to have taken effect: it may still be held, or lie on a partition whose instance is down.
     *
     * @param hasAppliedThrough tells that for a complex and a time on the wall clock
     * @param attend sees to the work that a timeout has caused
     */
    public void expire(
            BooleanSupplier isTimeUp,
            BiPredicate<String, Long> hasAppliedThrough,
            Predicate<ComplexLedger> hasWork,
            Consumer<ComplexLedger> attend) {
        for (String complexId : index.takeDue(clock.now())) {
            if (isTimeUp.getAsBoolean()) {
                index.remind(complexId, clock.now());
                continue;
            }
            ComplexLedger ledger = stores.ledger(complexId);
            if (timeouts.deadline(ledger) <= clock.now()) {
                Moment noticed = overdue.computeIfAbsent(complexId, id -> new Moment(clock.now(), clock.wallClock()));
                if (hasAppliedThrough.test(complexId, noticed.wallClock)) {
                    overdue.remove(complexId);
                    timeouts.expire(ledger, hasWork.test(ledger), noticed.serviceClock);
                    attend.accept(ledger);
                }
            } else {
                overdue.remove(complexId);
            }
            index.remind(complexId, timeouts.deadline(ledger));
            save(ledger);
        }
        stores.cache().settle();
    }
}
