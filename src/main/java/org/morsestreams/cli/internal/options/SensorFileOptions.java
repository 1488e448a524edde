package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Reading;
import org.morsestreams.io.table.internal.layout.Where;
import org.morsestreams.io.table.internal.network.Readings;
import org.morsestreams.io.table.internal.network.SensorNetwork;
import org.morsestreams.sensor.Sites;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The files of a sensor network, and how to read them. */
final class SensorFileOptions extends NetworkOptions {
    @Option(
            names = "--sites",
            order = FIRST,
            paramLabel = "FILE",
            description = "A table or GeoJSON of sensor names with latitude and longitude, or x and y."
                    + " Default: the positions in the readings.")
    @Nullable
    Path sites;

    @Option(
            names = "--readings",
            order = FIRST,
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Tables, workbooks, archives or folders of readings: sensor, time and value, or a column for each sensor.")
    List<Path> readings = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=TEXT",
            converter = Condition.class,
            description = "Only the rows of the readings that match, or with != those that do not. May be repeated.")
    List<String> where = new ArrayList<>();

    /** Whether any option is there that only a sensor network takes. */
    boolean isGiven() {
        return !readings.isEmpty()
                || !where.isEmpty()
                || Stream.of(
                                sites,
                                window,
                                grace,
                                hold,
                                aggregate,
                                maxEdge,
                                sensorColumn,
                                timeColumn,
                                zone,
                                timeFormat,
                                decimal)
                        .anyMatch(Objects::nonNull);
    }

    Input read(Terminal terminal) {
        UsageException.unless(!readings.isEmpty(), "add --readings FILE, with the sensors' readings");
        requireWindow();
        terminal.progress("Reading the sites and readings");
        SensorNetwork network = SensorNetwork.read(sites, readings, hints(where), terminal::warn);
        network.account().forEach(terminal::note);
        Readings log = network.readings();
        Sites named = numbered(network.sites());
        return new Input(
                sites == null ? readings.get(0) : sites,
                sensors(network.sites(), null),
                seal -> new Submission(seal, new SimplexList(), named).readings(replay(log)));
    }

    private static Iterable<Reading> replay(Readings log) {
        return () -> IntStream.range(0, log.size())
                .mapToObj(at -> new Reading(
                        log.names().get(log.sensors()[at]), Instant.ofEpochMilli(log.times()[at]), log.values()[at]))
                .iterator();
    }

    static final class Condition implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            try {
                Where.check(text);
                return text;
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
