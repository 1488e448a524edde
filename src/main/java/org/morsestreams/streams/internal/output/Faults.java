package org.morsestreams.streams.internal.output;

import org.apache.kafka.common.KafkaException;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts what was thrown. A failure that the same input would cause again must not reach Streams, which would retry. */
public final class Faults {
    private static final Logger LOG = LoggerFactory.getLogger(Faults.class);

    private Faults() {}

    /** Throws a failure of Kafka or of the stores again, and makes any other a rejection. */
    public static RejectedException asRejection(Throwable thrown) {
        if (thrown instanceof KafkaException failure) {
            throw failure;
        }
        if (thrown instanceof RejectedException rejection) {
            return rejection;
        }
        LOG.error("Input is rejected because working on it failed", thrown);
        if (thrown instanceof OutOfMemoryError) {
            return new RejectedException(
                    RejectionCode.LIMIT_EXCEEDED,
                    "the service ran out of memory; give it more heap, or lower " + Limit.COMPLEX_BYTES.setting());
        }
        return new RejectedException(
                RejectionCode.INTERNAL_ERROR,
                "the service failed with " + thrown.getClass().getSimpleName() + "; its log has the details");
    }
}
