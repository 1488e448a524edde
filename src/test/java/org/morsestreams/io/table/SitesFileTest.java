package org.morsestreams.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Saved;

class SitesFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private SiteTable read(Saved saved, String text) {
        return SensorFiles.readSites(saved.write(folder.resolve("sites"), text), TableOptions.DEFAULTS, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor,latitude,longitude\nBréhat,48.855,-3.5\n007,-1,2\nTotal,47.855,-1.5\n",
                "Stations, by town\n\nLNG;Name;Lat (°);Height\n-3,5;Bréhat;48,855;2\n;;;\n2;007;-1;3\nEOF\n",
                "Numéro,Nom,Latitude,Longitude\nBréhat,a,48°51'18N,3°30'00W\n007,b,1°S,E 2\n",
                "id\tlat\tlon\nBréhat\t48° 51' 18\" N\t-3:30\n007\t1 S\t2°\n",
                "# id lat lon\n  Bréhat   48.855  -3.5\n  007  -1  2\n",
                "sep=|\nplace|lat|lon\n\"Bréhat\"|48°51.3'|3.5W\n007|-1|2\n007|-1|2\n"
            })
    void givesTheSameSites(String text) {
        for (Saved saved : Saved.values()) {
            SiteTable sites = read(saved, text);
            assertThat(sites.names()).as("%s", saved).containsExactly("007", "Bréhat");
            assertThat(sites.geographic()).isTrue();
            assertThat(sites.position(0)).containsExactly(2, -1);
            assertThat(sites.position(1)).containsExactly(new double[] {-3.5, 48.855}, within(1e-12));
        }
    }

    @Test
    void saysWhenItGuessesACodePage() throws IOException {
        byte[] mixed = "id,x,y\nNo\353 \303\251t\303\251,1,2\n".getBytes(StandardCharsets.ISO_8859_1);
        Path file = Files.write(folder.resolve("mixed"), mixed);
        assertThat(SensorFiles.readSites(file, TableOptions.DEFAULTS, warnings::add)
                        .names())
                .containsExactly("Noë été");
        assertThat(warnings).singleElement().asString().contains("Windows-1252", "Noë été");
    }

    @Test
    void numbersPlanarSitesByNameAsText() {
        SiteTable sites = read(Saved.PLAIN, "y,x,id\n1,200,9\n3,400,10\n,,11\n");
        assertThat(sites.names()).containsExactly("10", "9");
        assertThat(sites.geographic()).isFalse();
        assertThat(sites.position(0)).containsExactly(400, 3);
        assertThat(warnings).singleElement().asString().contains("line 4: skipped 1 site with no position");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a 1 2/b 3 4|needs a header row",
                "id,lat,lon/a,116,40|line 2: expected a latitude",
                "id,lat,lon/a,3W,40|line 2: expected a latitude",
                "id,lat,lon/a,1,2/a,1,3|line 3: 'a' is listed before at another position",
                "id,lat,lon/a,1,5,2,5|line 2: has 5 cells for 3 columns",
                "town,owner,x,y/a,b,1,2|--sensor-column",
                "id,x,y|has no sites"
            })
    void refuses(String lines, String cause) {
        assertThatThrownBy(() -> read(Saved.PLAIN, lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
