package org.morsestreams.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Standard output for results and standard error for all else. No line takes a control character to either. */
public final class Terminal {
    /** Controls, line separators, and the marks that reverse the direction of the text after them. */
    private static final Pattern UNSAFE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private static final String CLEAR_LINE = "\r\033[K";
    private static final long PROGRESS_NANOS = 100_000_000;

    /** Whoever read the results has stopped, as {@code head} does. That is no error. */
    static final class OutputClosed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final OutputStream out;
    private final PrintWriter err;
    private final boolean interactive;
    private boolean progressShown;
    private long progressAt = System.nanoTime();

    /** @param interactive whether standard error is a terminal */
    public Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = new BufferedOutputStream(new ProgressClearing(out), 1 << 16);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.interactive = interactive;
    }

    /** The text with each character that a terminal would act on spelled out. */
    public static String safe(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }

    /** What to throw when results cannot be written. */
    public static RuntimeException failure(IOException cause) {
        return String.valueOf(cause.getMessage()).matches("(?i).*(pipe|stream closed).*")
                ? new OutputClosed()
                : new UncheckedIOException("cannot write the results: " + cause.getMessage(), cause);
    }

    public OutputStream bytes() {
        return out;
    }

    public PrintWriter errors() {
        return err;
    }

    /** Prints a line of results. */
    public void print(String line) {
        try {
            out.write((safe(line) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public synchronized void note(String line) {
        endProgress();
        err.println("morse: " + safe(Secrets.hide(line)));
    }

    public void warn(String line) {
        note("warning: " + line);
    }

    synchronized void trace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        Secrets.hide(trace.toString()).lines().forEach(line -> err.println(safe(line.replace("\t", "    "))));
    }

    /** Shows what is going on, on a terminal only, until anything else is written. */
    public synchronized void progress(String stage) {
        if (interactive) {
            err.print(CLEAR_LINE + safe(stage) + " ...");
            err.flush();
            progressShown = true;
            progressAt = System.nanoTime();
        }
    }

    /** The same for a count that changes faster than anyone reads. */
    public void tick(Supplier<String> stage) {
        if (interactive && System.nanoTime() - progressAt > PROGRESS_NANOS) {
            progress(stage.get());
        }
    }

    public synchronized void endProgress() {
        if (progressShown) {
            err.print(CLEAR_LINE);
            err.flush();
            progressShown = false;
        }
    }

    private final class ProgressClearing extends OutputStream {
        private final OutputStream target;

        ProgressClearing(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            endProgress();
            target.write(bytes, from, length);
        }
    }
}
