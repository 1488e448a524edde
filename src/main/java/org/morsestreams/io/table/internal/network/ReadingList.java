package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Values;

/** The readings of all tables as they are read, with what the stages have learned about them. */
final class ReadingList {
    private static final Notes.Kind TWICE = new Notes.Kind(
            "placed {} from the hour that comes twice when clocks go back by the order of the rows",
            "reading",
            "readings");

    private record Occurrence(int sensor, ZonedDateTime time) {}

    final Notes notes;
    final SensorNames names;
    final Times clock;
    final Values values;
    final OneField field;
    private final IntArrayList sensors = new IntArrayList();
    private final LongArrayList times = new LongArrayList();

    ReadingList(Hints hints, Notes notes) {
        this.notes = notes;
        names = new SensorNames(notes);
        clock = new Times(hints);
        values = new Values(hints, notes);
        field = new OneField(notes);
    }

    int size() {
        return times.size();
    }

    /** Completes the reading whose value was just added. */
    void add(int sensor, long time) {
        sensors.add(sensor);
        times.add(time);
    }

    /** Settles what waited for the last row, sorts the readings and checks that they are one field. */
    Readings finish(Path firstFile) {
        field.checkNames();
        values.finish();
        clock.finish(notes);
        redeemTickets();
        int[] order = Readings.order(names.all(), sensors, times);
        int[] sortedSensors = Arrays.stream(order).map(sensors::get).toArray();
        sensors.release();
        long[] sortedTimes = Arrays.stream(order).mapToLong(times::get).toArray();
        times.release();
        Readings readings = new Readings(
                names.all(),
                sortedSensors,
                sortedTimes,
                Arrays.stream(order).mapToDouble(values.numbers()::get).toArray());
        values.numbers().release();
        field.checkSeries(readings, order, firstFile);
        return readings;
    }

    /** When clocks go back, a sensor's second reading at one local time is the later of the two, or the earlier if its rows run backwards. */
    private void redeemTickets() {
        Set<Occurrence> seen = new HashSet<>();
        long[] lastSure = new long[names.all().size()];
        Arrays.fill(lastSure, Long.MIN_VALUE);
        for (int reading = 0; reading < times.size(); reading++) {
            long ticket = times.get(reading);
            int sensor = sensors.get(reading);
            if (!Times.isTicket(ticket)) {
                lastSure[sensor] = ticket;
                continue;
            }
            ZonedDateTime time = clock.redeem(ticket);
            ZonedDateTime later = time.withLaterOffsetAtOverlap();
            if (later.equals(time)) {
                lastSure[sensor] = time.toInstant().toEpochMilli();
            } else {
                clock.note(ticket, TWICE, notes);
                boolean backwards = lastSure[sensor] > later.toInstant().toEpochMilli();
                time = seen.add(new Occurrence(sensor, time)) == backwards ? later : time;
            }
            times.set(reading, time.toInstant().toEpochMilli());
        }
    }
}
