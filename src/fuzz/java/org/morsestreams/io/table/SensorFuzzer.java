package org.morsestreams.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.io.Scratch;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.network.SensorNetwork;

/** Tables of sites and of readings. */
public final class SensorFuzzer {
    private static final TableOptions OPTIONS =
            new TableOptions(null, null, null, List.of("-9999"), ZoneId.of("Europe/Paris"), null, null);
    private static final SiteTable SITES =
            SensorFiles.readSites(Scratch.file("", "id,x,y\n001,0,0\n002,1,1"), OPTIONS, Scratch::printable);
    private static final Path FILE = Scratch.file(".csv", "");

    private SensorFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Scratch.read(FILE, bytes, () -> {
            SiteTable sites = SensorFiles.readSites(FILE, OPTIONS, Scratch::printable);
            for (int site = 0; site < sites.size(); site++) {
                Scratch.require(Arrays.stream(sites.position(site)).allMatch(Double::isFinite), "a site is nowhere");
            }
        });
        Scratch.read(FILE, bytes, () -> SensorNetwork.read(null, List.of(FILE), Hints.NONE, Scratch::printable));
        Scratch.read(FILE, bytes, () -> {
            ReadingLog log = SensorFiles.readReadings(List.of(FILE), SITES, OPTIONS, Scratch::printable);
            for (int i = 0; i < log.size(); i++) {
                Scratch.require(Double.isFinite(log.value(i)) && !log.sensor(i).isEmpty(), "a reading is incomplete");
                Scratch.require(i == 0 || log.time(i - 1) <= log.time(i), "the readings are out of order");
                Scratch.require(!Times.isTicket(log.time(i)), "a time was never settled");
            }
        });
    }
}
