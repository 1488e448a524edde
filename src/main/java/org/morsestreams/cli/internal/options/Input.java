package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.SensorOptions;

/**
 * What was read from the user's files.
 *
 * @param file the file that names the complex
 * @param sensors how its readings become frames, if it is a sensor network
 * @param sealed makes the submission under a seal's id and options
 */
public record Input(Path file, @Nullable SensorOptions sensors, Function<ComplexSeal, Submission> sealed) {
    /** The file's name without its extension. */
    String defaultId() {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
