package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code analyze} and {@code run} read, and what they compute on it. */
public final class InputOptions {
    @Mixin
    MeshFileOptions mesh = new MeshFileOptions();

    @Mixin
    AnalysisOptions analysis = new AnalysisOptions();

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
    SensorFileOptions network = new SensorFileOptions();

    public Input read(Terminal terminal) {
        // A bad option is told before any file is read.
        analysis.check();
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

    private Submission submission(Input input, String complexId, long revision) {
        return input.sealed().apply(analysis.seal(complexId, revision, input.sensors()));
    }

    /** The submission under an id and revision that the service will not take for a repeat, given its last revision. */
    public Submission unused(Submission first, Input input, OptionalLong last, Terminal terminal) {
        String seen = first.seal().getComplexId();
        if (last.isEmpty()) {
            return first;
        }
        String used = "the service has seen '" + seen + "' before";
        boolean hasHistory = input.sensors() != null || analysis.followsThroughTime();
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
}
