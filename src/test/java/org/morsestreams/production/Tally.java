package org.morsestreams.production;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Rejection;

/** A count and an order-sensitive digest of the events of each frame and type, so that millions can be compared. */
public final class Tally implements Consumer<SpecificRecord> {
    private record Digest(long count, long hash) {
        Digest then(Digest next) {
            return new Digest(count + next.count, hash * 1_000_003 + next.hash);
        }
    }

    private final Map<String, Digest> digests = new TreeMap<>();

    /** What {@code analyze} gives. */
    public static Tally of(Submission submission) {
        Tally tally = new Tally();
        LocalAnalysis.run(submission, Limits.defaults(), tally);
        return tally;
    }

    static String frameOf(SpecificRecord event) {
        return event.get(event.getSchema().getField("complexId").pos()) + " frame "
                + event.get(event.getSchema().getField("frame").pos());
    }

    @Override
    public void accept(SpecificRecord event) {
        CRC32C checksum = new CRC32C();
        checksum.update(event.toString().getBytes(UTF_8));
        String key = event instanceof Rejection
                ? event.toString()
                : frameOf(event) + " " + event.getSchema().getName();
        digests.merge(key, new Digest(1, checksum.getValue()), Digest::then);
    }

    public long events() {
        return digests.values().stream().mapToLong(Digest::count).sum();
    }

    /** Empty exactly when both hold the same events in the same order. */
    public Map<String, String> differencesFrom(Tally expected) {
        Map<String, String> differences = new TreeMap<>();
        expected.digests.forEach((key, digest) -> {
            if (!digest.equals(digests.get(key))) {
                differences.put(key, digests.get(key) + " instead of " + digest);
            }
        });
        digests.keySet().stream()
                .filter(key -> !expected.digests.containsKey(key))
                .forEach(key -> differences.put(key, "not expected"));
        return differences;
    }
}
