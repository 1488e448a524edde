package org.morsestreams.streams.internal.client;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/** Takes one revision's events from the output topics, and hands them over in the order in which they were published. */
public final class ResultCollector {
    /** What costs only the readings that it names. After a late one, the last window may never be published. */
    private static final Set<String> READINGS_ONLY =
            Set.of("UNKNOWN_SENSOR", "FUTURE_READING", "INVALID_VALUE", "CONFLICT");

    private final ComplexSeal seal;
    private final TopicNames topics;
    private final OutputReader reader;
    private final ExpectedResult expected;
    private final ResponseTimeout timeout;
    private final Consumer<? super SpecificRecord> events;
    private @Nullable Rejection fatal;

    public ResultCollector(
            ComplexSeal seal,
            TopicNames topics,
            OutputReader reader,
            ExpectedResult expected,
            ResponseTimeout timeout,
            Consumer<? super SpecificRecord> events) {
        this.seal = seal;
        this.topics = topics;
        this.reader = reader;
        this.expected = expected;
        this.timeout = timeout;
        this.events = events;
    }

    /** {@code rejectionEnds} asks for the high watermarks of the rejections. */
    public void run(Supplier<Map<TopicPartition, Long>> rejectionEnds) {
        while (expected.lacksFrames() || expected.lacksRejections()) {
            takeRejections();
            if (reader.next(topics.of(TopicKind.SUMMARIES)) instanceof FrameSummary summary) {
                handOver(summary);
            } else if (fatal != null) {
                throw exceptionFor(fatal);
            } else if (expected.lacksFrames() || expected.lacksRejections()) {
                poll();
            }
        }
        // A transaction becomes visible in one partition after another.
        Map<TopicPartition, Long> ends = rejectionEnds.get();
        for (takeRejections(); !reader.hasReached(ends); takeRejections()) {
            poll();
        }
        if (fatal != null) {
            throw exceptionFor(fatal);
        }
    }

    /** Readings name no revision, so those that overtake their seal are taken by the revision before it. */
    private boolean isOurs(long revision, boolean ofReadings) {
        return revision == seal.getRevision() || (ofReadings && revision < seal.getRevision());
    }

    private void handOver(FrameSummary summary) {
        if (!isOurs(summary.getRevision(), seal.getSensors() != null)) {
            return;
        }
        long critical =
                summary.getCritical().stream().mapToLong(Long::longValue).sum();
        handOver(topics.of(TopicKind.GRADIENTS), summary.getChunks(), summary);
        handOver(topics.of(TopicKind.CRITICAL_CELLS), critical, summary);
        handOver(topics.of(TopicKind.FEATURES), summary.getFeatures(), summary);
        handOver(topics.of(TopicKind.SPOTS), summary.getSpots(), summary);
        events.accept(summary);
        expected.summarised(summary.getFrame());
    }

    private void handOver(String topic, long count, FrameSummary of) {
        for (long left = count; left > 0; ) {
            SpecificRecord event = reader.next(topic);
            if (event == null) {
                poll();
            } else if (field(event, "revision") == of.getRevision() && field(event, "frame") == of.getFrame()) {
                events.accept(event);
                left--;
            }
        }
        timeout.renew();
    }

    private static long field(SpecificRecord event, String name) {
        return (Long) event.get(event.getSchema().getField(name).pos());
    }

    private void takeRejections() {
        while (reader.next(topics.of(TopicKind.REJECTIONS)) instanceof Rejection rejection) {
            boolean ofReadings = topics.of(TopicKind.READINGS).equals(rejection.getTopic());
            if (rejection.getRevision() != null && !isOurs(rejection.getRevision(), ofReadings)) {
                continue;
            }
            if (ofReadings && READINGS_ONLY.contains(rejection.getCode())) {
                expected.rejected(rejection.getCode());
                events.accept(rejection);
            } else if (fatal == null) {
                fatal = rejection;
            }
        }
    }

    private void poll() {
        if (reader.poll()) {
            timeout.renew();
        } else {
            timeout.check();
        }
    }

    static RejectedException exceptionFor(Rejection rejection) {
        RejectionCode code = Arrays.stream(RejectionCode.values())
                .filter(known -> known.name().equals(rejection.getCode()))
                .findFirst()
                .orElse(RejectionCode.INTERNAL_ERROR);
        return new RejectedException(code, rejection.getMessage());
    }
}
