package org.morsestreams.cli.internal.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.io.Numbers;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What to compute on each frame. */
final class AnalysisOptions {
    @Option(
            names = "--persistence",
            paramLabel = "P",
            converter = Threshold.class,
            description =
                    "The noise threshold, in the unit of the values: whatever stands out by P or less is removed.")
    @Nullable
    Double persistence;

    @Option(
            names = "--features",
            description = "Find peaks and pits, and follow them through time. Needs --persistence.")
    boolean features;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            converter = AlgorithmName.class,
            description = "right-child (the default and fastest), extract-raw, or extract, which needs --persistence.")
    Algorithm algorithm = Algorithm.RIGHT_CHILD;

    @Option(names = "--no-gradient", description = "Leave out the GradientChunk events, which are most of the output.")
    boolean noGradient;

    @ArgGroup(validate = false, heading = "%nSpots:%n", order = 150)
    SpotFlags spots = new SpotFlags();

    void check() {
        spots.options(persistence);
        UsageException.unless(
                persistence != null || !features,
                "--features needs a threshold to tell spots from noise; add --persistence P, in the unit of the values");
        UsageException.unless(
                persistence != null || algorithm != Algorithm.EXTRACT, "--algorithm extract needs --persistence P");
    }

    boolean followsThroughTime() {
        return features || spots.spots;
    }

    /** The frame count stays unset, so that a service keeps the complex. */
    ComplexSeal seal(String complexId, long revision, @Nullable SensorOptions sensors) {
        return new ComplexSeal(
                complexId,
                revision,
                0L,
                0L,
                null,
                persistence,
                algorithm,
                !noGradient,
                features,
                sensors,
                spots.options(persistence));
    }

    static final class Threshold implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double threshold = text.matches("(?i)\\+?inf(inity)?") ? Double.POSITIVE_INFINITY : Numbers.parse(text);
            if (Double.isNaN(threshold) || threshold < 0) {
                throw new TypeConversionException("the threshold must be a number, 0 or more, not '" + text + "'");
            }
            return threshold + 0.0;
        }
    }

    static final class AlgorithmName implements ITypeConverter<Algorithm> {
        @Override
        public Algorithm convert(String text) {
            try {
                return Algorithm.valueOf(text.toUpperCase(Locale.ROOT).replace('-', '_'));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + text + "' is not right-child, extract-raw or extract");
            }
        }
    }
}
