package org.morsestreams.streams.internal.intake;

import static org.morsestreams.analysis.RejectionCode.CLOSED;
import static org.morsestreams.analysis.RejectionCode.CONFLICT;
import static org.morsestreams.analysis.RejectionCode.MORE_THAN_SEALED;
import static org.morsestreams.analysis.RejectionCode.WRONG_INPUT;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredEvents;
import org.morsestreams.streams.internal.kafka.SpotTopics;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.store.AmendedFrames.Terms;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.RepeatFingerprint;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;
import org.morsestreams.streams.internal.store.StoredSimplices;
import org.morsestreams.streams.internal.store.StoredSites;
import org.morsestreams.streams.internal.store.StoredValues;

/** Takes simplices, sites, seals and values into a ledger. Every check comes before any change. */
public final class ComplexIntake {
    private static final Sites NO_SITES = new Sites();

    private final PartitionStores stores;
    private final ServiceClock clock;
    private final Limits limits;
    private final RecordChecks checks;
    private final SpotTopics spotTopics;

    public ComplexIntake(PartitionStores stores, ServiceClock clock, Limits limits, SpotTopics spotTopics) {
        this.stores = stores;
        this.clock = clock;
        this.limits = limits;
        this.checks = new RecordChecks(limits);
        this.spotTopics = spotTopics;
    }

    public void take(ComplexLedger ledger, Simplices record) {
        long[][] simplices = new long[record.getSimplices().size()][];
        for (int i = 0; i < simplices.length; i++) {
            simplices[i] = checks.simplex(record.getSimplices().get(i), i);
        }
        Sites sites = record.getSites().isEmpty() ? NO_SITES : checks.sites(record.getSites());
        Revision revision = revision(ledger, record.getRevision());
        if (revision.phase == Phase.CLOSED) {
            if (Arrays.stream(simplices).mapToLong(RepeatFingerprint::hash).anyMatch(revision.shapeFingerprint::isNew)
                    || IntStream.range(0, sites.size())
                            .anyMatch(i -> revision.shapeFingerprint.isNew(RepeatFingerprint.hash(sites, i)))) {
                throw closed(revision.number);
            }
            return;
        }
        requireRoomFor(simplices, revision);
        requireRoomFor(sites, revision);
        LongConsumer fingerprint = fingerprinter(ledger, revision.shapeFingerprint);
        boolean grew = simplices.length > 0 && stores.simplices(revision).addAll(simplices, fingerprint);
        grew |= sites.size() > 0 && stores.sites(revision).addAll(sites, fingerprint);
        if (grew) {
            progress(ledger, revision);
        }
    }

    private void requireRoomFor(long[][] simplices, Revision revision) {
        if (simplices.length == 0) {
            return;
        }
        StoredSimplices stored = stores.simplices(revision);
        ComplexSeal seal = revision.seal;
        if (stored.size() + simplices.length > (seal == null ? limits.get(Limit.CELLS) : seal.getSimplexCount())) {
            long size = stored.sizeWith(simplices);
            requireWithinSeal(size, seal == null ? size : seal.getSimplexCount(), "simplices", "simplexCount");
            limits.require(Limit.CELLS, size, "simplices in a complex");
        }
        if (revision.phase == Phase.ASSEMBLING) {
            // The arrays are copied as they grow.
            limits.require(Limit.COMPLEX_BYTES, 2 * stored.bytes(), "bytes of heap for the simplices of a complex");
        }
    }

    private void requireRoomFor(Sites sites, Revision revision) {
        if (sites.size() == 0) {
            return;
        }
        StoredSites stored = stores.sites(revision);
        long size = stored.sizeWith(sites);
        requireWithinSeal(size, revision.seal == null ? size : revision.seal.getSiteCount(), "sites", "siteCount");
        if (revision.phase == Phase.ASSEMBLING) {
            limits.require(Limit.COMPLEX_BYTES, 2 * stored.bytes(), "bytes of heap for the sites of a complex");
        }
    }

    private static void requireWithinSeal(long size, long sealed, String what, String field) {
        if (size > sealed) {
            throw new RejectedException(
                    MORE_THAN_SEALED,
                    size + " distinct " + what + " were sent, but the seal's " + field + " is " + sealed
                            + "; count them all, or send the changed complex as a higher revision");
        }
    }

    public void take(ComplexLedger ledger, ComplexSeal seal) {
        checks.seal(seal);
        spotTopics.require(seal);
        Revision revision = revision(ledger, seal.getRevision());
        if (revision.seal != null) {
            if (!Arrays.equals(stored(revision.seal), stored(seal))) {
                throw new RejectedException(
                        revision.phase == Phase.CLOSED ? CLOSED : CONFLICT,
                        "revision " + revision.number + " already has another seal; send this as a higher revision");
            }
            touch(ledger);
            return;
        }
        requireWithinSeal(stores.simplices(revision).size(), seal.getSimplexCount(), "simplices", "simplexCount");
        requireWithinSeal(stores.sites(revision).sites().size(), seal.getSiteCount(), "sites", "siteCount");
        revision.seal = seal;
        ledger.changed();
        progress(ledger, revision);
    }

    private static byte[] stored(ComplexSeal seal) {
        Packer out = new Packer();
        StoredEvents.pack(seal, out);
        return out.toBytes();
    }

    public void take(ComplexLedger ledger, VertexValues record) {
        checks.values(record);
        Revision revision = revision(ledger, record.getRevision());
        long frame = record.getFrame();
        if (revision.isSensorNetwork()) {
            throw new RejectedException(WRONG_INPUT, "the seal makes this a sensor network; send Readings instead");
        }
        if (revision.readyFrames.contains(frame) || revision.recentFrames.contains(frame)) {
            requireSameTerms(revision, record);
            stores.values(revision, frame).requireNoConflict(record);
        } else if (revision.published.contains(frame)) {
            requireRepeat(revision, record);
        } else if (revision.phase == Phase.CLOSED) {
            throw closed(revision.number);
        } else {
            addValues(ledger, revision, record);
        }
    }

    private static void requireSameTerms(Revision revision, VertexValues record) {
        Terms earlier = revision.amended.of(record.getFrame());
        Terms now = Terms.of(record);
        if (!Objects.equals(earlier, now)) {
            throw new RejectedException(
                    CONFLICT,
                    "earlier parts of this frame had " + words(earlier) + ", and this one has " + words(now)
                            + "; give all parts the same, and go on with a whole frame under a new number");
        }
    }

    private static String words(@Nullable Terms terms) {
        return terms == null ? "no base" : "base " + terms.base() + " and changeCount " + terms.changeCount();
    }

    private static void requireRepeat(Revision revision, VertexValues record) {
        for (int i = 0; i < record.getValues().size(); i++) {
            long vertex = record.getVertices().get(i);
            if (revision.valueFingerprint.isNew(RepeatFingerprint.hash(
                    record.getFrame(), vertex, record.getValues().get(i)))) {
                throw new RejectedException(
                        CONFLICT,
                        "the frame was published without this value for vertex " + vertex
                                + "; send new values under a new frame number, or a higher revision");
            }
        }
    }

    private void addValues(ComplexLedger ledger, Revision revision, VertexValues record) {
        long frame = record.getFrame();
        boolean opens = !revision.openFrames.containsKey(frame);
        if (opens && revision.published.isForgotten(frame)) {
            throw new RejectedException(
                    CLOSED, "the frame is too far back to tell whether it was published; use a higher number");
        }
        Terms terms = Terms.of(record);
        if (!opens) {
            requireSameTerms(revision, record);
        }
        RejectedException wrongBase = terms == null ? null : revision.faultOfBase(terms.base());
        if (wrongBase != null) {
            throw wrongBase;
        }
        limits.require(Limit.OPEN_FRAMES, opens ? ledger.unpublishedFrames() + 1 : 0, "unpublished frames");
        StoredValues values = stores.values(revision, frame);
        long bytes = StoredValues.BYTES_PER_VALUE
                * ((long) values.size() + record.getValues().size());
        limits.require(Limit.COMPLEX_BYTES, bytes, "bytes of heap for the values of a frame");
        if (!values.addAll(record, fingerprinter(ledger, revision.valueFingerprint)) && !opens) {
            return;
        }
        Long before = revision.openFrames.put(frame, clock.now());
        if (terms != null) {
            revision.amended.put(frame, terms);
        }
        long needed = terms == null ? revision.vertexCount : terms.changeCount();
        boolean mayBeFinished = revision.phase == Phase.ACTIVE && values.size() >= needed;
        if ((mayBeFinished && revision.candidateFrames.add(frame)) || before == null || before != clock.now()) {
            ledger.changed();
        }
        // A stream of further frames must not keep alive a complex whose shape never comes.
        if (revision.openFrames.size() == 1) {
            progress(ledger, revision);
        }
        touch(ledger);
    }

    /** A new one is not in the ledger until it makes {@link #progress}. */
    private Revision revision(ComplexLedger ledger, long number) {
        Revision known = ledger.revisions.get(number);
        if (known != null) {
            return known;
        }
        Revision finished = ledger.latestFinished();
        if (finished != null && number < finished.number) {
            throw closed(number);
        }
        limits.require(Limit.OPEN_REVISIONS, ledger.pending().size() + 1L, "unfinished revisions of a complex");
        return new Revision(ledger.id, number);
    }

    private static RejectedException closed(long revision) {
        return new RejectedException(
                CLOSED,
                "revision " + revision + " is closed: its frames are all out, or a higher one has replaced it;"
                        + " send new data as a higher revision");
    }

    private static LongConsumer fingerprinter(ComplexLedger ledger, RepeatFingerprint fingerprint) {
        return hash -> {
            if (fingerprint.add(hash)) {
                ledger.changed();
            }
        };
    }

    private void progress(ComplexLedger ledger, Revision revision) {
        if (ledger.revisions.putIfAbsent(revision.number, revision) == null || revision.lastProgress != clock.now()) {
            revision.lastProgress = clock.now();
            ledger.changed();
        }
        ComplexSeal seal = revision.seal;
        if (revision.phase == Phase.ASSEMBLING
                && seal != null
                && stores.simplices(revision).size() == seal.getSimplexCount()
                && stores.sites(revision).sites().size() == seal.getSiteCount()) {
            revision.phase = Phase.COMPLETE;
            ledger.changed();
        }
        touch(ledger);
    }

    private void touch(ComplexLedger ledger) {
        if (ledger.lastInput != clock.now() && ledger.isOpen()) {
            ledger.lastInput = clock.now();
            ledger.changed();
        }
    }
}
