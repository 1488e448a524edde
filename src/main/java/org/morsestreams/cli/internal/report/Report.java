package org.morsestreams.cli.internal.report;

import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** Shows events to the user, as they come or when all are there. */
public interface Report extends Consumer<SpecificRecord> {
    /** The values of {@code --format}. */
    enum Format {
        TEXT,
        JSON
    }

    /** Writes out whatever is still held back. */
    void flush();
}
