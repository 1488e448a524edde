package org.morsestreams.io.internal.container;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Rows.Row;

/** A file or a sheet. One that was packed has its container's path with its own name after it. */
public sealed interface Part {
    /** The name for messages. */
    Path path();

    /** A file, unpacked as it is read. */
    record File(InputFile file) implements Part {
        @Override
        public Path path() {
            return file.path();
        }
    }

    /** A workbook's sheet, which gives its rows as text, and then null. */
    record Sheet(Path path, Supplier<@Nullable Row> rows) implements Part {}
}
