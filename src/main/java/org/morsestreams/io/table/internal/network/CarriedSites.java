package org.morsestreams.io.table.internal.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        if (before == null
                || !cells.holds(columns.east(), before.get(0))
                || !cells.holds(columns.north(), before.get(1))) {
            latest.put(sensor, List.of(row.cell(columns.east()), row.cell(columns.north())));
            add(
                    sensor,
                    table,
                    row.line(),
                    List.of(
                            columns.text(row, columns.east(), table.headers()),
                            columns.text(row, columns.north(), table.headers())),
                    columns.geographic());
        }
    }

    void add(String sensor, Table table, long line, List<String> position, boolean geographic) {
        if (placements.add(table, line, position.get(0), position.get(1), geographic)) {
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
