package org.morsestreams.cli.internal.console;

import java.io.UncheckedIOException;
import java.util.List;
import org.apache.kafka.common.config.ConfigException;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.io.InputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one line and an exit status. */
public final class Failures {
    static final int OTHER = 1;
    public static final int BAD_INPUT = 2;
    private static final int LONGEST_CAUSE_CHAIN = 16;

    private Failures() {}

    public static int report(Throwable failure, Terminal terminal, boolean verbose) {
        if (failure instanceof Terminal.OutputClosed) {
            return 0;
        }
        Throwable inputFault = inputFault(failure);
        terminal.note(describe(inputFault));
        if (verbose) {
            terminal.trace(failure);
        }
        return isInputFault(inputFault) ? BAD_INPUT : OTHER;
    }

    /** Kafka wraps a wrong setting in its own failure to construct a client. */
    private static Throwable inputFault(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < LONGEST_CAUSE_CHAIN; depth++, cause = cause.getCause()) {
            if (isInputFault(cause)) {
                return cause;
            }
        }
        return failure;
    }

    private static boolean isInputFault(Throwable failure) {
        return failure instanceof ParameterException
                || failure instanceof UsageException
                || failure instanceof InputException
                || failure instanceof ConfigException
                || (failure instanceof RejectedException rejected && rejected.code() != RejectionCode.INTERNAL_ERROR);
    }

    private static String describe(Throwable failure) {
        if (failure instanceof ParameterException usage) {
            List<String> alike =
                    usage instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            return usage.getMessage() + (alike.isEmpty() ? "" : " (did you mean " + alike.get(0) + "?)") + "; see "
                    + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; allow more with -Xmx in JAVA_OPTS";
        }
        String message = failure.getMessage();
        if (message == null) {
            return failure + "; --verbose shows where";
        }
        Throwable root = failure;
        for (int depth = 0; root.getCause() != null && depth < LONGEST_CAUSE_CHAIN; depth++) {
            root = root.getCause();
        }
        boolean saysAll = isInputFault(failure)
                || failure instanceof UncheckedIOException
                || root.getMessage() == null
                || message.contains(root.getMessage());
        return (saysAll ? message : message + ": " + root.getMessage()).replaceAll("\\s*\\R\\s*", " ");
    }
}
