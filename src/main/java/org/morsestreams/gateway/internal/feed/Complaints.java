package org.morsestreams.gateway.internal.feed;

import java.time.Duration;
import java.util.function.Consumer;
import org.morsestreams.io.Messages;

/** Passes warnings on, but only so many a minute that a broken sensor cannot fill a disk with them. */
public final class Complaints implements Consumer<String> {
    static final int MOST_A_MINUTE = 100;
    private static final long MINUTE_NANOS = Duration.ofMinutes(1).toNanos();

    private final Consumer<String> warnings;
    private long minuteStart = System.nanoTime();
    private long inMinute;

    public Complaints(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    @Override
    public synchronized void accept(String warning) {
        if (System.nanoTime() - minuteStart > MINUTE_NANOS) {
            if (inMinute > MOST_A_MINUTE) {
                warnings.accept(
                        Messages.count(inMinute - MOST_A_MINUTE, "warning was", "warnings were") + " not shown");
            }
            minuteStart = System.nanoTime();
            inMinute = 0;
        }
        if (++inMinute <= MOST_A_MINUTE) {
            warnings.accept(warning);
        } else if (inMinute == MOST_A_MINUTE + 1) {
            warnings.accept("for the rest of this minute, such warnings are only counted");
        }
    }
}
