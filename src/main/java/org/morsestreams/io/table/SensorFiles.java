package org.morsestreams.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.morsestreams.io.InputException;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.network.Readings;
import org.morsestreams.io.table.internal.network.SensorNetwork;
import org.morsestreams.io.table.internal.network.SitesReader;

/** Reads a sensor network's files. Whatever is skipped or assumed goes to {@code warnings}, a line at a time. */
public final class SensorFiles {
    private SensorFiles() {}

    /**
     * Reads the sensors' names and positions.
     *
     * @throws InputException if the file is unreadable, broken or ambiguous
     */
    public static SiteTable readSites(Path path, TableOptions options, Consumer<String> warnings) {
        Notes notes = new Notes();
        SiteTable sites = new SiteTable(
                SitesReader.read(path, options.hints(List.of()), notes).sites(notes));
        notes.report(warnings);
        return sites;
    }

    /**
     * Reads files of readings in long or wide form. A folder, archive or workbook stands for the tables in it. Readings of sensors that
     * have no site are kept.
     *
     * @param sites tell a sensor's column from any other, and restore names whose leading zeros were lost
     * @throws InputException if a file is unreadable, broken or ambiguous, or if there is no reading at all
     */
    public static ReadingLog readReadings(
            List<Path> paths, SiteTable sites, TableOptions options, Consumer<String> warnings) {
        return readReadings(paths, sites, options, List.of(), warnings);
    }

    /**
     * The same for only some of the rows.
     *
     * @param where conditions as {@code --where} takes them, such as "parameter=temperature"
     * @throws IllegalArgumentException if a condition is not COLUMN=TEXT
     */
    public static ReadingLog readReadings(
            List<Path> paths, SiteTable sites, TableOptions options, List<String> where, Consumer<String> warnings) {
        Readings read = SensorNetwork.readReadings(sites.names(), paths, options.hints(where), warnings);
        return new ReadingLog(read.names(), read.sensors(), read.times(), read.values());
    }
}
