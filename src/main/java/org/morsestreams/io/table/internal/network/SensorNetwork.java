package org.morsestreams.io.table.internal.network;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;

/**
 * What a sensor network's files hold.
 *
 * @param account two lines for the user on how they were read
 */
public record SensorNetwork(SiteList sites, Readings readings, List<String> account) {
    /**
     * Reads the files. Whatever is skipped or assumed goes to {@code warnings}, a line at a time.
     *
     * @param sitesFile null if the readings say where their sensors are
     * @throws InputException if a file is unreadable, broken or ambiguous, or if there is no reading at all
     */
    public static SensorNetwork read(
            @Nullable Path sitesFile, List<Path> paths, Hints hints, Consumer<String> warnings) {
        Notes notes = new Notes();
        SitesReader listed = sitesFile == null ? null : SitesReader.read(sitesFile, hints, notes);
        notes.report(warnings);
        notes = new Notes();
        SiteJoin join = new SiteJoin(listed);
        CarriedSites carried = listed == null ? new CarriedSites(hints) : null;
        ReadingsReader reader = new ReadingsReader(join, carried, hints, notes);
        Readings readings = reader.read(paths, warnings);
        notes = new Notes();
        SiteList sites = carried != null ? carried.sites(paths.get(0), notes) : join.sites(notes);
        notes.report(warnings);
        return new SensorNetwork(sites, readings, reader.account(readings));
    }

    /** Reads only readings, for sites whose names are known. */
    public static Readings readReadings(List<String> sites, List<Path> paths, Hints hints, Consumer<String> warnings) {
        return new ReadingsReader(new SiteJoin(sites), null, hints, new Notes()).read(paths, warnings);
    }
}
