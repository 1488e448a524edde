package org.morsestreams.analysis;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.morsestreams.events.Reading;

/**
 * Readings that could not be used, all for one reason.
 *
 * @param code the reason
 * @param readings how many
 * @param sensors the first few that they came from
 * @param firstTime the time of the first
 */
public record LeftOutReadings(RejectionCode code, int readings, List<String> sensors, Instant firstTime) {
    private static final int SENSORS_NAMED = 10;
    private static final int LONGEST_NAME_SHOWN = 60;

    /** A single reading. */
    public static LeftOutReadings of(RejectionCode code, Reading reading) {
        String name = reading.getSensor();
        String shown = name.length() > LONGEST_NAME_SHOWN ? name.substring(0, LONGEST_NAME_SHOWN) + "..." : name;
        return new LeftOutReadings(code, 1, List.of(shown), reading.getTime());
    }

    /** These and later ones. */
    public LeftOutReadings plus(LeftOutReadings later) {
        List<String> named = sensors.size() > SENSORS_NAMED || sensors.containsAll(later.sensors)
                ? sensors
                : Stream.concat(sensors.stream(), later.sensors.stream())
                        .distinct()
                        .limit(SENSORS_NAMED + 1L)
                        .toList();
        return new LeftOutReadings(code, readings + later.readings, named, firstTime);
    }

    /** Says what was left out, and what to change. */
    public RejectedException toException(Limits limits) {
        String names = sensors.stream().limit(SENSORS_NAMED).collect(Collectors.joining("', '", "'", "'"));
        return new RejectedException(
                code,
                String.format(
                        Locale.ROOT,
                        "%,d %s from %s%s (%s %s) left out: %s",
                        readings,
                        readings == 1 ? "reading" : "readings",
                        names,
                        sensors.size() > SENSORS_NAMED ? " and others" : "",
                        readings == 1 ? "at" : "first at",
                        firstTime,
                        cause(code, limits)));
    }

    /** Why readings are left out under a code, and what to change. */
    public static String cause(RejectionCode code, Limits limits) {
        return switch (code) {
            case UNKNOWN_SENSOR -> "no site has that name; add the sensor to the sites";
            case INVALID_VALUE -> "the value is infinite; send a number, or NaN";
            case FUTURE_READING ->
                "the time is far ahead of the clock; set the sensor's clock, or raise "
                        + Limit.CLOCK_AHEAD_MS.setting();
            case LATE_READING -> "the window has closed; send sooner, or allow more grace";
            case CONFLICT -> "the sensor already has another value at that time, which stays";
            case CLOSED -> "the complex is closed, its frames being all out; send a higher revision";
            case WRONG_INPUT -> "the seal has no sensor options; add them, or send VertexValues";
            default ->
                limits.get(Limit.OPEN_WINDOWS) + " windows are open; allow less grace, or raise "
                        + Limit.OPEN_WINDOWS.setting();
        };
    }
}
