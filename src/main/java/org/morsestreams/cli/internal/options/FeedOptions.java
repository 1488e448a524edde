package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Algorithm;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.network.SiteList;
import org.morsestreams.io.table.internal.network.SitesReader;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How {@code feed} reads its readings, and the network that it sets up first. */
public final class FeedOptions {
    static final class Network extends NetworkOptions {
        @Option(
                names = "--sites",
                order = FIRST,
                paramLabel = "FILE",
                description = "Set the network up first, from a table or GeoJSON of sensor names with latitude and"
                        + " longitude, or x and y. The same again changes nothing.")
        @Nullable
        Path sites;

        @Option(
                names = "--idle",
                paramLabel = "SPAN",
                description = "Close the open windows after this much real time without readings. Default: wait.")
        @Nullable
        Duration idle;
    }

    @Option(
            names = {"--value-field", "--field"},
            paramLabel = "NAME",
            description = "The field of the value in JSON. Dots lead inside, as in data.temp. Default: value.")
    @Nullable
    String valueField;

    @Option(
            names = "--time-field",
            paramLabel = "NAME",
            description = "That of the time. Default: time, and without one the time of arrival.")
    @Nullable
    String timeField;

    @Option(
            names = "--sensor-field",
            paramLabel = "NAME",
            description = "That of the sensor, unless the topic names it. Default: sensor.")
    @Nullable
    String sensorField;

    @Mixin
    AnalysisOptions analysis = new AnalysisOptions();

    @ArgGroup(validate = false, heading = "%nThe network and its readings:%n", order = 140)
    Network network = new Network();

    public ReadingParts columns(Limits limits) {
        return new ReadingParts(limits, network.hints(List.of()));
    }

    /** Those who know the flags of {@code run} will try them on JSON too. */
    public ReadingParts fields(Limits limits) {
        return new ReadingParts(
                limits,
                network.hints(
                        sensorField == null ? network.sensorColumn : sensorField,
                        timeField == null ? network.timeColumn : timeField,
                        valueField == null ? network.valueColumn : valueField,
                        List.of()));
    }

    /** The network at revision 0; null without {@code --sites}. */
    public @Nullable Submission network(String complexId, Terminal terminal) {
        Path sites = network.sites;
        if (sites == null) {
            UsageException.unless(
                    !shapesNetwork(),
                    "--window, --persistence and the like set a network up; add --sites FILE, or leave them out to"
                            + " feed a network that is there");
            return null;
        }
        analysis.check();
        network.requireWindow();
        UsageException.unless(network.idle == null || !network.idle.isZero(), "--idle must be above 0");
        if (!analysis.followsThroughTime()) {
            terminal.warn("this network will have no spots; for those add --persistence P --spots");
        }
        Notes notes = new Notes();
        SiteList table =
                SitesReader.read(sites, network.hints(List.of()), notes).sites(notes);
        notes.report(terminal::warn);
        return new Submission(
                analysis.seal(complexId, 0, network.sensors(table, network.idle)),
                new SimplexList(),
                NetworkOptions.numbered(table));
    }

    private boolean shapesNetwork() {
        return Stream.of(
                                network.window,
                                network.grace,
                                network.hold,
                                network.idle,
                                network.aggregate,
                                network.maxEdge,
                                analysis.persistence)
                        .anyMatch(Objects::nonNull)
                || network.spatial
                || analysis.noGradient
                || analysis.algorithm != Algorithm.RIGHT_CHILD
                || analysis.followsThroughTime()
                || analysis.spots.options(null) != null;
    }
}
