package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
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
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.io.table.TableOptions;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.TimeFormat;
import org.morsestreams.io.table.internal.layout.Where;
import org.morsestreams.io.table.internal.network.Readings;
import org.morsestreams.io.table.internal.network.SensorNetwork;
import org.morsestreams.io.table.internal.network.SiteList;
import org.morsestreams.sensor.Sites;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The files of a sensor network, and how to read them. */
final class SensorFileOptions {
    @Option(
            names = "--sites",
            paramLabel = "FILE",
            description = "A table or GeoJSON of sensor names with latitude and longitude, or x and y."
                    + " Default: the positions in the readings.")
    @Nullable
    Path sites;

    @Option(
            names = "--readings",
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Tables, workbooks, archives or folders of readings: sensor, time and value, or a column for each sensor.")
    List<Path> readings = new ArrayList<>();

    @Option(names = "--window", paramLabel = "SPAN", description = "The length of a frame, such as 30s, 10m, 1h or 1d.")
    @Nullable
    Duration window;

    @Option(
            names = "--grace",
            paramLabel = "SPAN",
            description = "How long after its end a window still takes readings. Default: 0.")
    @Nullable
    Duration grace;

    @Option(
            names = "--hold",
            paramLabel = "SPAN",
            description = "How long a silent sensor keeps its value. Default: 0.")
    @Nullable
    Duration hold;

    @Option(
            names = "--aggregate",
            paramLabel = "HOW",
            description = "Of a sensor's readings in a window: last (the default), mean, min or max.")
    @Nullable
    Aggregate aggregate;

    @Option(
            names = "--max-edge",
            paramLabel = "LENGTH",
            description = "Sensors further apart are not neighbours. Kilometres on the globe.")
    @Nullable
    Double maxEdge;

    @Option(names = "--spatial", description = "Mesh in x, y and z, for a building with floors.")
    boolean spatial;

    @Option(names = "--sensor-column", paramLabel = "NAME", description = "The header of the sensors' names.")
    @Nullable
    String sensorColumn;

    @Option(names = "--time-column", paramLabel = "NAME", description = "The header of the times.")
    @Nullable
    String timeColumn;

    @Option(names = "--value-column", paramLabel = "NAME", description = "The header of the values, also in --values.")
    @Nullable
    String valueColumn;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=TEXT",
            converter = Condition.class,
            description = "Only the rows of the readings that match, or with != those that do not. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            description = "A number or word that means no reading, such as -9999, also in a mesh. May be repeated.")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Zone.class,
            description = "The zone of times that name none, and of those printed. Default: UTC.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--time-format",
            paramLabel = "FORM",
            description = "For times that can be read in several ways: dmy, mdy, ymd, seconds, millis or spreadsheet.")
    @Nullable
    TimeFormat timeFormat;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark, where in doubt: point or comma.")
    TableOptions.@Nullable Decimal decimal;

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

    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    Input read(Terminal terminal) {
        UsageException.unless(!readings.isEmpty(), "add --readings FILE, with the sensors' readings");
        if (window == null || window.isZero()) {
            throw new UsageException("give the length of a frame, above 0, such as --window 1h");
        }
        UsageException.unless(maxEdge == null || maxEdge > 0, "--max-edge must be above 0");
        String marks = decimal == null ? Hints.EITHER_MARK : decimal == TableOptions.Decimal.POINT ? "." : ",";
        Hints hints =
                new Hints(sensorColumn, timeColumn, valueColumn, missing, zone, timeFormat, marks, where, spatial);
        terminal.progress("Reading the sites and readings");
        SensorNetwork network = SensorNetwork.read(sites, readings, hints, terminal::warn);
        network.account().forEach(terminal::note);
        SiteList table = network.sites();
        Readings log = network.readings();
        Sites named = new Sites();
        for (int site = 0; site < table.names().size(); site++) {
            named.add(site, table.names().get(site), table.positions().get(site));
        }
        SensorOptions sensors = new SensorOptions(
                window.toMillis(),
                grace == null ? 0 : grace.toMillis(),
                hold == null ? 0 : hold.toMillis(),
                null,
                aggregate == null ? Aggregate.LAST : aggregate,
                table.geographic() ? Meshing.GEOGRAPHIC : Meshing.PLANAR,
                maxEdge,
                spatial);
        return new Input(
                sites == null ? readings.get(0) : sites,
                sensors,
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

    static final class Zone implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text);
            } catch (DateTimeException e) {
                throw new TypeConversionException("'" + text + "' is not a zone such as Europe/Paris or +08:00");
            }
        }
    }
}
