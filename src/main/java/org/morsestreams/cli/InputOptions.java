package org.morsestreams.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.mesh.Mesh;
import org.morsestreams.io.mesh.MeshFiles;
import org.morsestreams.sensor.Sites;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What {@code analyze} and {@code run} read, and what they compute on it. */
final class InputOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A mesh or complex: JSON, a facet list, OFF, OBJ, PLY or legacy VTK.")
    @Nullable
    Path file;

    @Option(
            names = "--field",
            paramLabel = "NAME",
            description = "The values in FILE: a vertex property, x, y, z or id.")
    @Nullable
    String field;

    @Option(
            names = "--values",
            paramLabel = "FILE",
            description = "The values in another file: one a line in vertex order, or id and value.")
    @Nullable
    Path values;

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

    @ArgGroup(validate = false, heading = "%nA sensor network, instead of FILE:%n", order = 200)
    SensorInput network = new SensorInput();

    Input read(Terminal terminal) {
        UsageException.unless(
                persistence != null || !features,
                "--features needs a threshold to tell spots from noise; add --persistence P, in the unit of the values");
        UsageException.unless(
                persistence != null || algorithm != Algorithm.EXTRACT, "--algorithm extract needs --persistence P");
        UsageException.unless(id == null || !id.isEmpty(), "--id is empty; give the complex a name");
        if (file == null) {
            UsageException.unless(
                    network.isGiven(), "give a complex FILE, or --sites, --readings and --window; see --help");
            UsageException.unless(field == null, "--field goes with a complex FILE; for readings use --value-column");
            UsageException.unless(values == null, "--values goes with a complex FILE; for sensors use --readings");
            return network.read(terminal);
        }
        UsageException.unless(
                !network.isGiven(), "give either a complex FILE or a sensor network's --sites and options, not both");
        UsageException.unless(field == null || values == null, "give either --field or --values, not both");
        UsageException.unless(
                network.valueColumn == null || values != null, "--value-column goes with --values or --readings");
        terminal.progress("Reading " + file.getFileName());
        return read(file, terminal::warn);
    }

    private Input read(Path path, Consumer<String> warnings) {
        Mesh mesh = MeshFiles.read(path, warnings);
        double[] frame = values != null
                ? mesh.values(values, network.valueColumn, warnings)
                : mesh.values(field != null ? field : mesh.defaultField().orElseThrow(() -> noValues(path, mesh)));
        long[] vertices = mesh.vertexIds();
        Sites sites = new Sites();
        for (int vertex = 0; vertex < vertices.length && mesh.hasPositions(); vertex++) {
            try {
                sites.add(vertices[vertex], null, mesh.position(vertices[vertex]));
            } catch (IllegalArgumentException e) {
                warnings.accept(Messages.at(path, 0, "positions are left out, because " + e.getMessage()));
                sites = new Sites();
                break;
            }
        }
        Sites positions = sites;
        return new Input(
                path, null, seal -> new Submission(seal, mesh.simplices(), positions).addFrame(0, vertices, frame));
    }

    private static InputException noValues(Path path, Mesh mesh) {
        return new InputException(
                path,
                "choose the values with --values FILE, or with --field and one of " + Messages.list(mesh.fieldNames()));
    }

    /** Every file that is to be read. */
    List<Path> files() {
        return Stream.concat(Stream.of(file, values, network.sites), network.readings.stream())
                .filter(Objects::nonNull)
                .toList();
    }

    Submission submission(Input input) {
        return submission(input, id != null ? id : input.defaultId(), revision != null ? revision : 0);
    }

    /** The frame count stays unset, so that a service keeps the complex. */
    Submission submission(Input input, String complexId, long revision) {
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
                        input.sensors()));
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
