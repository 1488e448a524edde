package org.morsestreams.io.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;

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
        SiteTable sites = InputFile.read(path, file -> new SitesReader(file, options, notes).read());
        notes.report(warnings);
        return sites;
    }

    /**
     * Reads files of readings in long or wide form. A folder stands for the files in it. Readings of sensors that
     * have no site are kept.
     *
     * @param sites tell a sensor's column from any other, and restore names whose leading zeros were lost
     * @throws InputException if a file is unreadable, broken or ambiguous, or if there is no reading at all
     */
    public static ReadingLog readReadings(
            List<Path> paths, SiteTable sites, TableOptions options, Consumer<String> warnings) {
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("no file of readings was given");
        }
        Notes notes = new Notes();
        ReadingsReader reader = new ReadingsReader(sites, options, notes);
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                readFolder(path, reader, notes);
            } else {
                InputFile.read(path, reader::add);
            }
        }
        ReadingLog log = reader.finish();
        notes.report(warnings);
        if (log.size() == 0) {
            throw new InputException(paths.get(0), "has no readings");
        }
        return log;
    }

    /** A folder often holds a description or the sites too, so a file with no times in it is passed over. */
    private static void readFolder(Path folder, ReadingsReader reader, Notes notes) {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(
                            entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
        for (Path entry : entries) {
            if (!Files.isRegularFile(entry) || !InputFile.read(entry, reader::addIfReadings)) {
                notes.say(Messages.at(entry, 0, "skipped, since it is not a table with times"));
            }
        }
    }
}
