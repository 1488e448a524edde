package org.morsestreams.io.table.internal.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.layout.PositionColumns;
import org.morsestreams.io.table.internal.rows.Table;

/** The positions that readings carry, where there is no file of sites. */
final class CarriedSites {
    private final Placements placements;
    private final List<String> owners = new ArrayList<>();
    private final Map<String, List<String>> latest = new HashMap<>();

    CarriedSites(Hints hints) {
        placements = new Placements(hints);
    }

    void add(String sensor, Table table, Row row, Cells cells, PositionColumns columns) {
        List<String> before = latest.get(sensor);
        int[] axes = columns.axes();
        boolean same = before != null && before.size() == axes.length;
        for (int axis = 0; before != null && same && axis < axes.length; axis++) {
            same = cells.holds(axes[axis], before.get(axis));
        }
        if (!same) {
            latest.put(sensor, IntStream.of(axes).mapToObj(row::cell).toList());
            add(sensor, table, row.line(), columns.texts(row, table.headers()), columns.geographic());
        }
    }

    void add(String sensor, Table table, long line, List<String> position, boolean geographic) {
        if (placements.add(table, line, position, geographic)) {
            owners.add(sensor);
        }
    }

    SiteList sites(Path file, Notes notes) {
        if (owners.isEmpty()) {
            throw new InputException(
                    file, "no reading has a position; add --sites FILE, with the sensors' names and positions");
        }
        return placements.sites(owners, false, notes);
    }
}
