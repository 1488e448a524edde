package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morsestreams.Datasets;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.io.table.ReadingLog;
import org.morsestreams.io.table.SensorFiles;
import org.morsestreams.io.table.SiteTable;
import org.morsestreams.io.table.TableOptions;
import org.morsestreams.sensor.Sites;

/** Real networks, against counts of frames, peaks and pits that were worked out with GUDHI. */
class RealNetworksTest {
    @Test
    void aYearOfAirQualityInBeijing() {
        assertThat(counts("beijing-aqi36/pm25_latlng.txt", "beijing-aqi36/pm25_ground.txt", TableOptions.DEFAULTS, 20))
                .containsExactly(8571, 13254, 12285);
    }

    @Test
    void aMonthOfTemperaturesInBrittany() {
        TableOptions columns = new TableOptions("numer_sta", "date", "t", List.of(), ZoneOffset.UTC, null, null);
        assertThat(counts("molene/weather_stations.csv", "molene/RADOMEH", columns, 1.05))
                .containsExactly(744, 1010, 1013);
    }

    private static int[] counts(String sitesFile, String readingsFile, TableOptions options, double threshold) {
        SiteTable table = SensorFiles.readSites(Datasets.file("sensors/" + sitesFile), options, warning -> {});
        ReadingLog log = SensorFiles.readReadings(
                List.of(Datasets.file("sensors/" + readingsFile)), table, options, warning -> {});
        Sites sites = new Sites();
        for (int site = 0; site < table.size(); site++) {
            sites.add(site, table.name(site), table.position(site));
        }
        Submission submission = new Submission(
                        Analyses.network(Meshing.GEOGRAPHIC, threshold), new SimplexList(), sites)
                .readings(() -> IntStream.range(0, log.size())
                        .mapToObj(i -> new Reading(log.sensor(i), Instant.ofEpochMilli(log.time(i)), log.value(i)))
                        .iterator());
        int[] counts = new int[3];
        LocalAnalysis.run(submission, Limits.defaults(), event -> {
            if (event instanceof FrameSummary) {
                counts[0]++;
            } else if (event instanceof FeatureEvent feature && feature.getChange() != FeatureChange.VANISHED) {
                counts[feature.getKind() == FeatureKind.PEAK ? 1 : 2]++;
            }
        });
        return counts;
    }
}
