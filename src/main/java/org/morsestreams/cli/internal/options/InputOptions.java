package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.io.Numbers;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What {@code analyze} and {@code run} read, and what they compute on it. */
public final class InputOptions {
    @Mixin
    MeshFileOptions mesh = new MeshFileOptions();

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

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The complex id in the events. Default: the name of FILE or of the sites, without extension.")
    @Nullable
    String id;

    @Option(
            names = "--revision",
            paramLabel = "N",
            description = "The revision in the events. Default: 0, or on a running service the next one.")
    @Nullable
    Long revision;

    @ArgGroup(validate = false, heading = "%nSpots:%n", order = 150)
    SpotFlags spots = new SpotFlags();

    @ArgGroup(validate = false, heading = "%nA sensor network, instead of FILE:%n", order = 200)
    SensorFileOptions network = new SensorFileOptions();

    public Input read(Terminal terminal) {
        // A bad option is told before any file is read.
        spots.options(persistence);
        UsageException.unless(
                persistence != null || !features,
                "--features needs a threshold to tell spots from noise; add --persistence P, in the unit of the values");
        UsageException.unless(
                persistence != null || algorithm != Algorithm.EXTRACT, "--algorithm extract needs --persistence P");
        UsageException.unless(id == null || !id.isEmpty(), "--id is empty; give the complex a name");
        Path file = mesh.file;
        if (file == null) {
            UsageException.unless(
                    network.isGiven(), "give a complex FILE, or --sites, --readings and --window; see --help");
            UsageException.unless(
                    mesh.field == null, "--field goes with a complex FILE; for readings use --value-column");
            UsageException.unless(mesh.values == null, "--values goes with a complex FILE; for sensors use --readings");
            UsageException.unless(!mesh.mergePoints, "--merge-points goes with a mesh FILE");
            return network.read(terminal);
        }
        UsageException.unless(
                !network.spatial,
                "--spatial meshes the x, y and z of --sites; a complex FILE has its mesh, so leave it out");
        UsageException.unless(
                !network.isGiven(), "give either a complex FILE or a sensor network's --sites and options, not both");
        UsageException.unless(mesh.field == null || mesh.values == null, "give either --field or --values, not both");
        UsageException.unless(
                network.valueColumn == null || mesh.values != null, "--value-column goes with --values or --readings");
        terminal.progress("Reading " + file.getFileName());
        return mesh.read(file, network.valueColumn, network.missing, terminal::warn);
    }

    /** Every file that is to be read. */
    public List<Path> files() {
        return Stream.concat(Stream.of(mesh.file, mesh.values, network.sites), network.readings.stream())
                .filter(Objects::nonNull)
                .toList();
    }

    public ZoneId zone() {
        return network.zone();
    }

    public Submission submission(Input input) {
        return submission(input, id != null ? id : input.defaultId(), revision != null ? revision : 0);
    }

    /** The frame count stays unset, so that a service keeps the complex. */
    private Submission submission(Input input, String complexId, long revision) {
        return input.sealed()
                .apply(new ComplexSeal(
                        complexId,
                        revision,
                        0L,
                        0L,
                        null,
                        persistence,
                        algorithm,
                        !noGradient,
                        features,
                        input.sensors(),
                        spots.options(persistence)));
    }

    /** The submission under an id and revision that the service will not take for a repeat, given its last revision. */
    public Submission unused(Submission first, Input input, OptionalLong last, Terminal terminal) {
        String seen = first.seal().getComplexId();
        if (last.isEmpty()) {
            return first;
        }
        String used = "the service has seen '" + seen + "' before";
        boolean hasHistory = input.sensors() != null || features || spots.spots;
        if (revision != null) {
            UsageException.unless(
                    revision > last.getAsLong(),
                    used + ", up to revision " + last.getAsLong() + "; give a higher --revision, or another --id");
            return first;
        }
        if (id == null && hasHistory) {
            String fresh = seen + "-" + UUID.randomUUID().toString().substring(0, 8);
            terminal.note(used + ", so this run is '" + fresh + "'");
            return submission(input, fresh, 0);
        }
        long next = Math.addExact(last.getAsLong(), 1);
        UsageException.unless(
                input.sensors() == null,
                used + ", and its windows have closed; give another --id, or --revision " + next
                        + " if all these readings are later");
        terminal.note(used + ", so this is its revision " + next);
        return submission(input, seen, next);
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
