package org.morsestreams.gateway.internal.text;

/** Text that is not what it should be. The message names the place and the cause. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message, null, false, false);
    }

    /** The same fault, with its place before it. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage());
    }
}
