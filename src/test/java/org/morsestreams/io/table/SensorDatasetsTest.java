package org.morsestreams.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morsestreams.io.table.TableOptions.DEFAULTS;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morsestreams.Datasets;

class SensorDatasetsTest {
    private final List<String> warnings = new ArrayList<>();

    private SiteTable sites(String file, TableOptions options) {
        return SensorFiles.readSites(Datasets.file("sensors/" + file), options, warnings::add);
    }

    private ReadingLog readings(String file, SiteTable sites, TableOptions options) {
        return SensorFiles.readReadings(List.of(Datasets.file("sensors/" + file)), sites, options, warnings::add);
    }

    private static long[] distinctTimes(ReadingLog log) {
        return IntStream.range(0, log.size()).mapToLong(log::time).distinct().toArray();
    }

    @Test
    void beijingNeedsNoFlags() {
        SiteTable sites = sites("beijing-aqi36/pm25_latlng.txt", DEFAULTS);
        assertThat(sites.size()).isEqualTo(36);
        assertThat(sites.position(0)).containsExactly(116.173553, 40.090679);
        ReadingLog log = readings("beijing-aqi36/pm25_ground.txt", sites, DEFAULTS);
        assertThat(distinctTimes(log)).hasSize(8571).isSorted();
        assertThat(log.sensor(0) + " " + Instant.ofEpochMilli(log.time(0)) + " " + log.value(0))
                .isEqualTo("001001 2014-05-01T01:00:00Z 138.0");
        assertThat(log.size()).isEqualTo(8759 * 36 - 41_771);
        assertThat(warnings).singleElement().asString().contains("41,771 empty values");
    }

    @Test
    void moleneIsAFolderInLongForm() {
        TableOptions options = new TableOptions("numer_sta", "date", "t", List.of(), ZoneOffset.UTC, null, null);
        SiteTable sites = sites("molene/weather_stations.csv", options);
        assertThat(sites.size()).isEqualTo(49);
        assertThat(sites.name(0)).isEqualTo("22016001");
        assertThat(sites.position(0)).containsExactly(new double[] {-3.003333, 48.855}, within(1e-6));
        ReadingLog log = readings("molene/RADOMEH", sites, options);
        assertThat(log.size()).isEqualTo(40_564 - 2_994);
        assertThat(distinctTimes(log)).hasSize(744).isSorted();
        assertThat(String.join("\n", warnings)).contains("2,994 gaps", "55 lines", "readme_radomeh.txt: skipped");
    }

    @Test
    void noaaHasNoHeadersAndIsNotGuessedAt() {
        Datasets.file("sensors/noaa-tmax");
        assertThatThrownBy(() -> sites("noaa-tmax/Stationinfo.dat", DEFAULTS))
                .hasMessageContaining("needs a header row");
        SiteTable any = sites("beijing-aqi36/pm25_latlng.txt", DEFAULTS);
        assertThatThrownBy(() -> readings("noaa-tmax/Tmax_1990.dat", any, DEFAULTS))
                .hasMessageContaining("has no column of times");
    }
}
