package org.morsestreams.analysis;

import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.sensor.Windows;

/** Puts the readings of one record into a network's windows. A bad reading does not stop the others. */
public final class ReadingIntake {
    private static final int SENSORS_NAMED = 10;
    private static final int LONGEST_NAME_SHOWN = 60;

    private final Limits limits;
    private final Windows windows;
    private final Predicate<String> isKnown;
    private final int sensors;
    private long accepted;

    private static final class Fault {
        final Set<String> sensors = new LinkedHashSet<>();
        final Instant firstTime;
        int readings;

        Fault(Instant firstTime) {
            this.firstTime = firstTime;
        }
    }

    /** For a network with that many sensors, whose names pass the test. */
    public ReadingIntake(Limits limits, Windows windows, Predicate<String> isKnown, int sensors) {
        this.limits = limits;
        this.windows = windows;
        this.isKnown = isKnown;
        this.sensors = sensors;
    }

    /**
     * Takes a record's readings in their order, and then its {@code completeThrough}.
     *
     * @param now the wall clock, in epoch milliseconds
     * @param refused told once of each kind of fault, with the number of readings that it cost
     * @return whether any reading was new
     */
    public boolean accept(Readings record, long now, ObjIntConsumer<RejectedException> refused) {
        Map<RejectionCode, Fault> faults = new EnumMap<>(RejectionCode.class);
        long before = accepted;
        for (Reading reading : record.getReadings()) {
            RejectionCode code = Double.isNaN(reading.getValue()) ? null : add(reading, now);
            if (code != null) {
                Fault fault = faults.computeIfAbsent(code, unused -> new Fault(reading.getTime()));
                fault.readings++;
                if (fault.sensors.size() <= SENSORS_NAMED) {
                    fault.sensors.add(reading.getSensor());
                }
            }
        }
        if (record.getCompleteThrough() != null) {
            windows.completeThrough(record.getCompleteThrough().toEpochMilli());
        }
        faults.forEach(
                (code, fault) -> refused.accept(new RejectedException(code, explain(code, fault)), fault.readings));
        return accepted > before;
    }

    private @Nullable RejectionCode add(Reading reading, long now) {
        long time = reading.getTime().toEpochMilli();
        if (!isKnown.test(reading.getSensor())) {
            return RejectionCode.UNKNOWN_SENSOR;
        }
        if (Double.isInfinite(reading.getValue())) {
            return RejectionCode.INVALID_VALUE;
        }
        if (time > Math.min(WindowRule.LONGEST_MS, now + limits.get(Limit.CLOCK_AHEAD_MS))) {
            return RejectionCode.FUTURE_READING;
        }
        if (time < -WindowRule.LONGEST_MS) {
            return RejectionCode.LATE_READING;
        }
        int maxOpen = (int) Math.min(Integer.MAX_VALUE, limits.get(Limit.OPEN_WINDOWS));
        return switch (windows.add(reading.getSensor(), time, reading.getValue(), sensors, maxOpen)) {
            case ACCEPTED -> {
                accepted++;
                yield null;
            }
            case REPEAT -> null;
            case CONFLICT -> RejectionCode.CONFLICT;
            case LATE -> RejectionCode.LATE_READING;
            case TOO_MANY_WINDOWS -> RejectionCode.LIMIT_EXCEEDED;
        };
    }

    private String explain(RejectionCode code, Fault fault) {
        String cause = switch (code) {
            case UNKNOWN_SENSOR -> "no site has that name; add the sensor to the sites";
            case INVALID_VALUE -> "the value is infinite; send a number, or NaN";
            case FUTURE_READING ->
                "the time is far ahead of the clock; set the sensor's clock, or raise "
                        + Limit.CLOCK_AHEAD_MS.setting();
            case LATE_READING -> "the window has closed; send sooner, or allow more grace";
            case CONFLICT -> "the sensor already has another value at that time, which stays";
            default ->
                limits.get(Limit.OPEN_WINDOWS) + " windows are open; allow less grace, or raise "
                        + Limit.OPEN_WINDOWS.setting();
        };
        String names = String.join(
                ", ",
                fault.sensors.stream()
                        .limit(SENSORS_NAMED)
                        .map(ReadingIntake::quoted)
                        .toList());
        return String.format(
                Locale.ROOT,
                "%,d %s from %s%s (%s %s) left out: %s",
                fault.readings,
                fault.readings == 1 ? "reading" : "readings",
                names,
                fault.sensors.size() > SENSORS_NAMED ? " and others" : "",
                fault.readings == 1 ? "at" : "first at",
                fault.firstTime,
                cause);
    }

    private static String quoted(String name) {
        return "'" + (name.length() > LONGEST_NAME_SHOWN ? name.substring(0, LONGEST_NAME_SHOWN) + "..." : name) + "'";
    }
}
