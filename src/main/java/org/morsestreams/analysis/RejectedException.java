package org.morsestreams.analysis;

import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Rejection;

/** Input that cannot be used. The message says what to change. */
public final class RejectedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final RejectionCode code;

    /** Has no stack trace: the fault lies in the input. */
    public RejectedException(RejectionCode code, @Nullable String message) {
        super(message, null, false, false);
        this.code = code;
    }

    /** The kind of fault. */
    public RejectionCode code() {
        return code;
    }

    /** The event that reports this, without a source record. */
    public Rejection toEvent(@Nullable String complexId, @Nullable Long revision, @Nullable Long frame) {
        return new Rejection(complexId, revision, frame, code.name(), String.valueOf(getMessage()), null, null, null);
    }
}
