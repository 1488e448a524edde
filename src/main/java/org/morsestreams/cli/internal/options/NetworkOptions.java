package org.morsestreams.cli.internal.options;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.io.table.TableOptions;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.TimeFormat;
import org.morsestreams.io.table.internal.network.SiteList;
import org.morsestreams.sensor.Sites;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * How a sensor network's readings are spelled, and how they become frames. Commands extend it with their sources,
 * since a group of flags can have no mixin.
 */
abstract class NetworkOptions {
    /** The order of a flag that the help lists before these. */
    static final int FIRST = -2;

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

    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    Duration requireWindow() {
        if (window == null || window.isZero()) {
            throw new UsageException("give the length of a frame, above 0, such as --window 1h");
        }
        UsageException.unless(maxEdge == null || maxEdge > 0, "--max-edge must be above 0");
        return window;
    }

    Hints hints(List<String> where) {
        return hints(sensorColumn, timeColumn, valueColumn, where);
    }

    Hints hints(@Nullable String sensor, @Nullable String time, @Nullable String value, List<String> where) {
        String marks = decimal == null ? Hints.EITHER_MARK : decimal == TableOptions.Decimal.POINT ? "." : ",";
        return new Hints(sensor, time, value, missing, zone, timeFormat, marks, where, spatial);
    }

    SensorOptions sensors(SiteList table, @Nullable Duration idle) {
        return new SensorOptions(
                requireWindow().toMillis(),
                grace == null ? 0 : grace.toMillis(),
                hold == null ? 0 : hold.toMillis(),
                idle == null ? null : Long.valueOf(idle.toMillis()),
                aggregate == null ? Aggregate.LAST : aggregate,
                table.geographic() ? Meshing.GEOGRAPHIC : Meshing.PLANAR,
                maxEdge,
                spatial);
    }

    static Sites numbered(SiteList table) {
        Sites named = new Sites();
        for (int site = 0; site < table.names().size(); site++) {
            named.add(site, table.names().get(site), table.positions().get(site));
        }
        return named;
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
