package org.morsestreams.complex;

/** The input needs more cells, memory or work than the caller allowed. */
public final class LimitExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message names the limit. */
    public LimitExceededException(String message) {
        super(message);
    }
}
