package org.morsestreams.io.table;

import com.carrotsearch.hppc.ObjectIntHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Numbers the sensors that readings name: sites first, then the others as they come. */
final class SensorNames {
    private static final Notes.Kind RESPELLED =
            new Notes.Kind("matched {} to a site that differs in letter case or zeros", "sensor", "sensors");
    private static final Pattern WHOLE = Pattern.compile("\\d+(\\.0+)?");
    private static final int LONGEST_NUMBER = 40;
    private static final int NONE = -1;

    private final List<String> names;
    private final int sites;
    private final ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();
    private final Map<String, Integer> siteOfLooseName = new HashMap<>();
    private final Notes notes;

    SensorNames(SiteTable table, Notes notes) {
        names = new ArrayList<>(table.names());
        sites = table.size();
        this.notes = notes;
        for (int site = 0; site < sites; site++) {
            numbers.put(names.get(site), site);
            siteOfLooseName.merge(loose(names.get(site)), site, (one, other) -> NONE);
        }
    }

    /** What is left of a name once a spreadsheet has taken it for a number, or someone has typed it again. */
    private static String loose(String name) {
        if (name.length() <= LONGEST_NUMBER && WHOLE.matcher(name).matches()) {
            return name.replaceFirst("\\.0+$", "").replaceFirst("^0+(?=\\d)", "");
        }
        return name.toLowerCase(Locale.ROOT);
    }

    boolean isSite(String name) {
        return numbers.getOrDefault(name, sites) < sites || siteOfLooseName.getOrDefault(loose(name), NONE) != NONE;
    }

    int number(String name, Path file, long line) {
        int number = numbers.getOrDefault(name, NONE);
        if (number == NONE) {
            number = siteOfLooseName.getOrDefault(loose(name), NONE);
            if (number == NONE) {
                number = names.size();
                names.add(name);
            } else {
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
