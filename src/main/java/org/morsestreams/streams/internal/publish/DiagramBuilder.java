package org.morsestreams.streams.internal.publish;

import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.Faults;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredSimplices;

/** Builds a revision's diagram from the stores: a small one at once, a large one on a worker. */
public final class DiagramBuilder {
    /** Up to this, building takes a few milliseconds and is not worth a hand-over to a worker. */
    private static final long MOST_FACES_INLINE = 200_000;

    private static final int BUILD_BYTES_PER_FACE = 24;

    private final PartitionStores stores;
    private final EventWriter output;
    private final Cleanup cleanup;
    private final Limits limits;

    public DiagramBuilder(PartitionStores stores, EventWriter output, Cleanup cleanup, Limits limits) {
        this.stores = stores;
        this.output = output;
        this.cleanup = cleanup;
        this.limits = limits;
    }

    /** Null while the building goes on or waits for room, and if it failed, which ends the revision. */
    @Nullable
    public SealedComplex built(ComplexLedger ledger, Revision revision, ComplexJob job, long waitNanos) {
        SealedComplex cached = stores.built(revision);
        if (cached != null) {
            return cached;
        }
        SealedComplex complex = job.built;
        if (complex == null || complex.seal().getRevision() != revision.number) {
            try {
                complex = build(revision, job, waitNanos);
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                fail(ledger, revision, Faults.asRejection(e));
                job.close();
                return null;
            }
        }
        if (complex != null) {
            job.built = complex;
            stores.cacheBuilt(revision, complex);
        }
        return complex;
    }

    private @Nullable SealedComplex build(Revision revision, ComplexJob job, long waitNanos) {
        Future<SealedComplex> building = job.building;
        if (building == null) {
            StoredSimplices stored = stores.simplices(revision);
            SimplexList simplices = stored.list();
            Sites sites = stores.sites(revision).sites();
            ComplexSeal seal = revision.requireSeal();
            long faces = stored.facesAtMost() + sites.size();
            if (faces <= MOST_FACES_INLINE) {
                return SealedComplex.build(seal, simplices, sites, limits);
            }
            if (!job.reserve(Math.min(BUILD_BYTES_PER_FACE * faces, limits.get(Limit.COMPLEX_BYTES) / 8 * 7))) {
                return null;
            }
            building = job.start(() -> SealedComplex.build(seal, simplices, sites, limits));
            job.building = building;
            job.buildingRevision = revision.number;
        }
        SealedComplex complex = ComplexJob.outcome(building, waitNanos);
        if (complex != null) {
            job.building = null;
        }
        return complex;
    }

    private void fail(ComplexLedger ledger, Revision revision, RejectedException why) {
        if (revision.isPending()) {
            cleanup.dropPending(ledger, revision, why);
        } else {
            output.reject(why, revision, null);
            cleanup.close(ledger, revision, why.code(), "its complex could not be rebuilt");
        }
    }
}
