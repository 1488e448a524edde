package org.morsestreams.io.table.internal.layout;

import org.morsestreams.io.InputException;

/** A table lacks what is asked for. Among others it is passed over; alone it is an error. */
public final class Unsuited extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final InputException fault;

    /** The message completes "skipped, since". */
    public Unsuited(String since, InputException fault) {
        super(since, fault, false, false);
        this.fault = fault;
    }

    public InputException fault() {
        return fault;
    }
}
