package org.morsestreams.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that cannot be read as asked. The message is one line, safe for a terminal: file, line and cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final String reason;

    /** A fault of the file as a whole. */
    public InputException(Path file, String reason) {
        this(file, 0, reason);
    }

    /** A fault in one line, counted from 1. */
    public InputException(Path file, long line, String reason) {
        super(Messages.at(file, line, reason));
        this.line = line;
        this.reason = reason;
    }

    /** The file could not be opened, or not be read to its end. */
    public InputException(Path file, IOException cause) {
        this(file, describe(cause));
        initCause(cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file";
        }
        if (cause instanceof EOFException) {
            return "is cut short";
        }
        return cause instanceof AccessDeniedException ? "permission denied" : "cannot be read: " + cause.getMessage();
    }

    /** The line at fault, or 0 if it is no one line. */
    public long line() {
        return line;
    }

    /** The cause, without the file and line. */
    public String reason() {
        return reason;
    }
}
