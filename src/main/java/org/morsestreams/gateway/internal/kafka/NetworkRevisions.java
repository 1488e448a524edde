package org.morsestreams.gateway.internal.kafka;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.ComplexSeal;

/**
 * Chooses the revision for a network whose sender knows none. Its last nine digits are a hash of the sites and
 * options, and the digits before them count the changes.
 *
 * <p>So the number alone tells whether a network is the one in force, and two senders need no lock: at the same moment
 * they choose one number for one network, and two numbers for two, whose records then cannot mix. An unchanged
 * network is sent again all the same. The service takes that for a repeat, unless it has lost or dropped the network.
 */
public final class NetworkRevisions {
    private static final long HASHES = 1_000_000_000;

    private NetworkRevisions() {}

    /**
     * Makes every check that the service will make.
     *
     * @throws RejectedException if one fails
     */
    public static void check(Submission network, Limits limits) {
        network.check(limits);
        SealedComplex.build(network.seal(), network.simplices(), network.sites(), limits);
    }

    /**
     * The network under the last revision if it is that revision's and still in force, and otherwise under a higher.
     *
     * @throws RejectedException if there is no higher
     */
    public static Submission following(@Nullable LastRevision last, Submission network) {
        long hash = hash(under(0, network));
        long changes = last == null ? 0 : Math.max(0, last.number()) / HASHES;
        if (last != null && last.isInForce() && changes > 0 && last.number() % HASHES == hash) {
            return under(last.number(), network);
        }
        boolean hasRoom = changes + 1 < Long.MAX_VALUE / HASHES;
        if (!hasRoom && last != null && last.isInForce()) {
            throw new RejectedException(
                    RejectionCode.CONFLICT,
                    "no revision is left above " + last.number() + "; delete the complex first");
        }
        // The count goes on after a deletion, since consumers may know frames by their revision.
        return under((hasRoom ? changes + 1 : 1) * HASHES + hash, network);
    }

    private static Submission under(long revision, Submission network) {
        ComplexSeal seal =
                ComplexSeal.newBuilder(network.seal()).setRevision(revision).build();
        return new Submission(seal, network.simplices(), network.sites());
    }

    private static long hash(Submission network) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        Encoder out = EncoderFactory.get()
                .directBinaryEncoder(new DigestOutputStream(OutputStream.nullOutputStream(), digest), null);
        network.forEachRecord(record -> {
            try {
                new SpecificDatumWriter<SpecificRecord>(record.getSchema()).write(record, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return Math.floorMod(ByteBuffer.wrap(digest.digest()).getLong(), HASHES);
    }
}
