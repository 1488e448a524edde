package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectIntHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.layout.SiteNames;

/** Numbers the sensors that readings name, under the names of their sites where they have any. */
final class SensorNames {
    private static final Notes.Kind RESPELLED =
            new Notes.Kind("matched {} to a site that differs in letter case or zeros", "sensor", "sensors");
    private static final int NONE = -1;

    private final List<String> names = new ArrayList<>();
    private final ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();
    private final IntArrayList followers = new IntArrayList();
    private final Notes notes;
    private int latest = NONE;

    SensorNames(Notes notes) {
        this.notes = notes;
    }

    /** Rows mostly come in the same order time after time, so the sensor that followed the last one is tried first. */
    int number(Cells cells, int column, SiteNames sites, Path file, long line) {
        int guess = latest == NONE ? NONE : followers.get(latest);
        if (guess == NONE || !cells.holds(column, names.get(guess))) {
            guess = number(cells.get(column), sites, file, line);
            if (latest != NONE) {
                followers.set(latest, guess);
            }
        }
        latest = guess;
        return guess;
    }

    int number(String name, SiteNames sites, Path file, long line) {
        int number = numbers.getOrDefault(name, NONE);
        if (number == NONE) {
            String site = Objects.requireNonNullElse(sites.site(name), name);
            if (site.equals(name)) {
                number = names.size();
                names.add(name);
                followers.add(NONE);
            } else {
                number = number(site, sites, file, line);
                notes.count(RESPELLED, file, line, name);
            }
            numbers.put(name, number);
        }
        return number;
    }

    List<String> all() {
        return names;
    }
}
