package org.morsestreams.analysis;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.sensor.Windows;

/** Puts the readings of one record into a network's windows. A bad reading does not stop the others. */
public final class ReadingIntake {
    private final Limits limits;
    private final Windows windows;
    private final Sites sites;
    private final Predicate<String> isKnown;
    private final long clockAheadMs;
    private final int maxOpen;
    private final int sensors;
    private long accepted;

    /** For a network with that many sensors, whose names pass the test. */
    public ReadingIntake(Limits limits, Windows windows, Predicate<String> isKnown, int sensors) {
        this(limits, windows, new Sites(), isKnown, sensors);
    }

    /**
     * For a network of these sites, and of further sensors whose names pass the test. This is the quicker way: the
     * windows then share the sites' names, and keep no copy of them from each reading.
     */
    public ReadingIntake(Limits limits, Windows windows, Sites sites, Predicate<String> isAlsoKnown) {
        this(limits, windows, sites, isAlsoKnown, sites.size());
    }

    private ReadingIntake(Limits limits, Windows windows, Sites sites, Predicate<String> isKnown, int sensors) {
        this.limits = limits;
        this.sites = sites;
        this.clockAheadMs = limits.get(Limit.CLOCK_AHEAD_MS);
        this.maxOpen = (int) Math.min(Integer.MAX_VALUE, limits.get(Limit.OPEN_WINDOWS));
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
        boolean grew = put(record, now, left -> refused.accept(left.toException(limits), left.readings()));
        windows.settle(sensors);
        return grew;
    }

    /** The same, but it leaves the closing of windows to {@link Windows#settle}. */
    public boolean put(Readings record, long now, Consumer<LeftOutReadings> refused) {
        Map<RejectionCode, LeftOutReadings> faults = new EnumMap<>(RejectionCode.class);
        long before = accepted;
        for (Reading reading : record.getReadings()) {
            RejectionCode code = Double.isNaN(reading.getValue()) ? null : add(reading, now);
            if (code != null) {
                faults.merge(code, LeftOutReadings.of(code, reading), LeftOutReadings::plus);
            }
        }
        Instant complete = record.getCompleteThrough();
        windows.endRecord(complete == null ? null : complete.toEpochMilli());
        faults.values().forEach(refused);
        return accepted > before;
    }

    private @Nullable RejectionCode add(Reading reading, long now) {
        long time = reading.getTime().toEpochMilli();
        String sitesName = sites.name(sites.named(reading.getSensor()));
        if (sitesName == null && !isKnown.test(reading.getSensor())) {
            return RejectionCode.UNKNOWN_SENSOR;
        }
        if (Double.isInfinite(reading.getValue())) {
            return RejectionCode.INVALID_VALUE;
        }
        if (time > Math.min(WindowRule.LONGEST_MS, now + clockAheadMs)) {
            return RejectionCode.FUTURE_READING;
        }
        if (time < -WindowRule.LONGEST_MS) {
            return RejectionCode.LATE_READING;
        }
        String sensor = sitesName != null ? sitesName : reading.getSensor();
        return switch (windows.put(sensor, time, reading.getValue(), sensors, maxOpen)) {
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
}
