package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitesTest {
    private static final String READINGS = Exports.usual("sensor,time,value", "{s},{t},{v}");

    @TempDir
    Path folder;

    private static void assertUsual(SiteList sites) {
        assertThat(sites.names()).containsExactly("Fir", "Oak");
        assertThat(sites.geographic()).isTrue();
        assertThat(sites.positions()).containsExactly(new double[] {-3.5, 55.25}, new double[] {-4.125, 56.5});
    }

    private SiteList sites(String text, String flags) {
        Exports exports = new Exports(folder).sites("sites", text);
        return exports.network(exports.write("readings", READINGS), flags).sites();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Stazione;Latitudine;Longitudine~Fir;55,25;-3,5~Oak;56,5;-4,125",
                "Naam,Lengtegraad,Breedtegraad~Fir,-3.5,55.25~Oak,-4.125,56.5",
                "Название,Широта,Долгота~Fir,55.25,-3.5~Oak,56.5,-4.125",
                "站点,经度,纬度~Fir,-3.5,55.25~Oak,-4.125,56.5",
                "Kod stacji;Szerokość geograficzna;Długość geograficzna~Fir;55.25;-3.5~Oak;56.5;-4.125",
                "Standort;Geogr. Breite;Geogr. Länge~Fir;55.25;-3.5~Oak;56.5;-4.125",
                "site,Latitude (N),Longitude (W)~Fir,55.25,3.5~Oak,56.5,4.125",
                "site,lat,NS,lon,EW~Fir,55.25,N,3.5,W~Oak,56.5,N,4.125,W",
                "site_no\tlat_va\tlong_va\tdec_lat_va\tdec_long_va~15s\t16s\t16s\t16s\t16s~Fir\t551500\t0033000\t55.25\t-3.5~Oak\t563000\t0040730\t56.5\t-4.125",
                "id,name,lat,lon~1,Fir,55.25,-3.5~2,Oak,56.5,-4.125",
                "station_id,site_code,lat,lon~1,Fir,55.25,-3.5~2,Oak,56.5,-4.125",
                "id,lat,lon~Fir,55.25,-3.5~lon,lat,id~-4.125,56.5,Oak",
                "id,lat,lon~Fir,55.25,-3.5~Oak,56.5,-4.125~Fir,55.25004,-3.50002",
                "ID   STATION NAME      ST  LAT     LON~Fir  Upper Glen 2          55.25   -3.5~Oak  Loch              HI  56.50   -4.125",
                "Kennung Hoehe geoBreite geoLaenge Stationsname Land~------- ----- --------- --------- ------------ ----~Fir     7   55.2500  -3.5000 Am Grünen Weg   Nord~Oak   112   56.5000  -4.1250 Ort             Süd",
                "{\"features\": [{\"geometry\": {\"coordinates\": [-3.5, 55.25, 80], \"type\": \"Point\"}, \"properties\": {\"id\": 1, \"label\": \"Fir\", \"lat\": 0, \"tags\": {}}},"
                        + "{\"properties\": {\"label\": \"Oak\", \"id\": 2}, \"geometry\": {\"coordinates\": [[-4.125, 56.5]]}},"
                        + "{\"properties\": {\"label\": \"Yew\", \"id\": 3}, \"geometry\": null}], \"type\": \"FeatureCollection\"}",
                "{\"id\": \"Fir\", \"geometry\": {\"coordinates\": [-3.5, 55.25]}}~{\"id\": \"Oak\", \"geometry\": {\"coordinates\": [-4.125, 56.5]}}"
            })
    void givesTheSameSites(String text) {
        assertUsual(sites(text, ""));
    }

    @Test
    void projectedGeoJsonIsPlanar() {
        SiteList sites = sites(
                "{\"crs\": {\"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::27700\"}}, \"features\": [{\"id\": \"Fir\", \"geometry\": {\"coordinates\": [30, 60]}}]}",
                "");
        assertThat(sites.geographic()).isFalse();
    }

    @Test
    void heightCountsOnlyInSpace() {
        String text = "id,x,y,z~Fir,1,2,3~Oak,1,2,6";
        assertThat(sites(text, "").positions().get(1)).containsExactly(1, 2);
        assertThat(sites(text, "spatial yes").positions().get(1)).containsExactly(1, 2, 6);
        assertThatThrownBy(() -> sites(text + "~Yew,5,5,", "spatial yes")).hasMessageContainingAll("line 4", "no z");
        assertThatThrownBy(() -> sites("id,x,y~Fir,1,2", "spatial yes"))
                .hasMessageContaining("--spatial needs x, y and z");
    }

    @Test
    void positionsAreOneSiteOnlyIfTheOthersAreFarAway() {
        assertThat(sites("id,x,y~Fir,0,0~Oak,900,0~Fir,3,0", "").positions().get(0))
                .containsExactly(0, 0);
        assertThatThrownBy(() -> sites("id,x,y~Fir,0,0~Oak,9,0~Fir,3,0", ""))
                .hasMessageContaining("line 4: 'Fir' is listed before at another position");
    }

    @Test
    void readingsMayCarryThePositions() {
        Exports exports = new Exports(folder).sites("", null);
        String text = Exports.usual("sensor,time,value,lat,lon", "{s},{t},{v},{s}!")
                .replace("Fir!", "55.25,-3.5")
                .replace("Oak!", "56.5,-4.125");
        assertThat(exports.read(text, "")).isEqualTo(Exports.USUAL);
        assertUsual(exports.network(exports.write("a", text + "~Fir,2023-07-20,1,55.25001,-3.5"), "")
                .sites());
        assertThatThrownBy(() -> exports.read(text + "~Fir,2023-07-20,1,55.9,-3.5", ""))
                .hasMessageContainingAll("another position", "--sites");
        assertThatThrownBy(() -> exports.read(READINGS, "")).hasMessageContaining("add --sites");
    }

    @Test
    void preamblesMayCarryThePositions() {
        Exports exports = new Exports(folder).sites("", null);
        exports.write("in/Fir.csv", "latitude,longitude,elevation~55.25,-3.5,80~~time,temperature~2023-07-19,1");
        exports.write("in/b.csv", "# Station: Oak~# Latitude: 56.5~# Longitude: -4.125~time,temperature~2023-07-19,2");
        assertUsual(exports.network(folder.resolve("in"), "").sites());
    }

    @Test
    void aGridWithoutNamesGoesByPosition() {
        assertThat(new Exports(folder)
                        .sites("", null)
                        .read("time,latitude,longitude,t2m~2023-07-19,55.25,-3.5,288~2023-07-19,55.5,-3.5,287", ""))
                .containsExactly("55.25 -3.5 2023-07-19T00:00:00Z 288.0", "55.5 -3.5 2023-07-19T00:00:00Z 287.0");
    }

    @Test
    void aBlankInFixedWidthsIsAGap() {
        String text =
                "time                Fir     Oak     Yew~2023-07-19 09:40   21.5   -3.25        ~2023-07-19 13:10   22.0    4.50~2023-07-19 14:00                    1.0";
        assertThat(new Exports(folder).read(text, ""))
                .startsWith(Exports.USUAL.toArray(String[]::new))
                .endsWith("Yew 2023-07-19T14:00:00Z 1.0")
                .hasSize(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,Lat Deg,Lat Min,Lon Deg,Lon Min~Fir,41,30,-8,15
            id,lat,min,sec,NS,lon,min,sec,EW~Fir,41,30,0,N,8,14,59.9999999,W
            id,Lat (deg),Lat (min),Lon (deg),Lon (min)~Fir,41,30,-8,15
            id,lat,lat_min,lon,lon_min~Fir,41.5,40,-8.25,9
            """)
    void minutesInAColumnOfTheirOwnCount(String sites) {
        Exports exports = new Exports(folder).sites("sites.csv", sites);
        assertThat(exports.network(exports.write("r.csv", "time,Fir~2023-07-19,1"), "")
                        .sites()
                        .positions()
                        .get(0))
                .containsExactly(new double[] {-8.25, 41.5}, within(1e-9));
    }

    @Test
    void aPositionInThePreambleKeepsItsDecimalComma() {
        Exports exports = new Exports(folder).sites("sites.csv", null);
        Path file = exports.write(
                "r.csv", "ESTACAO:;Fir~LATITUDE:;41,5~LONGITUDE:;-8,25~Data;Hora UTC;Temp~2023/07/19;0940 UTC;1,5");
        assertThat(exports.network(file, "").sites().positions().get(0)).containsExactly(-8.25, 41.5);
    }

    @Test
    void minutesAfterOneCoordinateAloneAreSomethingElse() {
        Exports exports = new Exports(folder).sites("sites.csv", "id,lat,lon,m~Fir,41,8,45");
        assertThat(exports.network(exports.write("r.csv", "time,Fir~2023-07-19,1"), "")
                        .sites()
                        .positions()
                        .get(0))
                .containsExactly(8, 41);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Latitude,41.5,S|Longitude,8.25,W
            Latitude,41.5,degrees south|Longitude,8.25,degrees west
            Latitude (deg S): 41.5|Longitude (deg W): 8.25
            """)
    void aPositionInThePreambleKeepsItsHemisphere(String latitude, String longitude) {
        Exports exports = new Exports(folder).sites("sites.csv", null);
        Path file = exports.write("Fir.csv", latitude + "~" + longitude + "~time,t~2023-07-19,1~2023-07-20,1");
        assertThat(exports.network(file, "").sites().positions().get(0)).containsExactly(-8.25, -41.5);
    }

    @Test
    void aRowsOwnIdGivesWayToTheKeyThatHoldsTheSites() {
        Exports exports = new Exports(folder).sites("sites.csv", "id,x,y~1,0,0~2,1,0");
        assertThat(exports.read("id,src_id,time,value~2,1,2023-07-19,5~3,2,2023-07-19,6~4,1,2023-07-20,7", ""))
                .containsExactly(
                        "1 2023-07-19T00:00:00Z 5.0", "2 2023-07-19T00:00:00Z 6.0", "1 2023-07-20T00:00:00Z 7.0");
    }
}
