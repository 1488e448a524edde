package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OneFieldTest {
    @TempDir
    Path folder;

    private static String mixed(String column, String wanted, String other, boolean staggered) {
        String theirs = staggered
                ? Exports.usual("", "{s},{t}," + other + ",{v}1", "2023-07-19 09:45", "2023-07-19 13:15")
                : Exports.usual("", "{s},{t}," + other + ",{v}1");
        return Exports.usual("sensor,time," + column + ",value", "{s},{t}," + wanted + ",{v}") + theirs;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Parameter Name|Ozone|Radon|true
            variable|a|b|true
            parm_cd|00010|00060|true
            Messgröße|LT|RF|true
            what|air_temp|rel_humidity|true
            units|degC|degF|true
            POC|1|2|false
            POC|1|2|true
            sensor_type|BME280|DS18B20|true
            depth|0.1|0.5|false
            anything|left|right|false
            code|17|42|false
            """)
    void severalSeriesAreRefusedUntilOneIsChosen(String column, String wanted, String other, boolean staggered) {
        Exports exports = new Exports(folder);
        String text = mixed(column, wanted, other, staggered);
        assertThatThrownBy(() -> exports.read(text, ""))
                .hasMessageContainingAll("'" + column + "'", "'" + wanted + "'", "'" + other + "'", "--where");
        assertThat(exports.read(text, "where " + column + "=" + wanted)).isEqualTo(Exports.USUAL);
        assertThat(exports.read(text, "where " + column + "!=" + other)).isEqualTo(Exports.USUAL);
        assertThat(exports.read(text, "where " + column + "=*")).hasSize(8);
        assertThat(exports.read(text, "where " + column + "=" + wanted + "; where " + column + "=" + other))
                .hasSize(8);
    }

    @Test
    void aSecondQuantityIsFoundFarDownAndInWideForm() {
        Exports exports = new Exports(folder);
        String text = "time,parameter,Fir,Oak" + "~2023-07-19,44201,1,2".repeat(500) + "~2023-07-20,42602,3,4";
        assertThatThrownBy(() -> exports.read(text, "")).hasMessageContainingAll("'44201', '42602'");
        assertThat(exports.read(text, "where parameter=42602")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor_type,DHT22,BME280",
                "unit,°C,Celsius",
                "town,Ayr,Elgin",
                "field,North,South",
                "status,ok,OK"
            })
    void whatOnlyDescribesASiteIsNoSeries(String columnAndTexts) {
        String[] parts = columnAndTexts.split(",");
        String text = Exports.usual("sensor," + parts[0] + ",time,value", "{s},{s}!,{t},{v}")
                .replace("Fir!", parts[1])
                .replace("Oak!", parts[2]);
        Exports exports = new Exports(folder);
        assertThat(exports.read(text, "")).isEqualTo(Exports.USUAL);
        assertThat(exports.warnings).isEmpty();
    }

    @Test
    void anInstrumentMayBeReplaced() {
        String text = Exports.usual(
                "sensor,time,instrument,value", "{s},{t},{v}", "2023-07-19 09:40,old", "2023-07-19 13:10,new");
        assertThat(new Exports(folder).read(text, "")).isEqualTo(Exports.USUAL);
    }

    @Test
    void aConditionThatNothingMeetsListsWhatIsThere() {
        Exports exports = new Exports(folder);
        String text = mixed("parameter", "o3", "no2", false);
        assertThatThrownBy(() -> exports.read(text, "where parameter=co"))
                .hasMessageContaining("'parameter' has 'o3', 'no2'");
        assertThatThrownBy(() -> exports.read(text, "where kind=o3"))
                .hasMessageContaining("--where 'kind' matches none");
    }

    @Test
    void aFileForEachQuantityByItsHeader() {
        Exports exports = new Exports(folder);
        exports.write("in/a.csv", Exports.usual("sensor,time,TT_TU", "{s},{t},{v}"));
        Path both =
                exports.write("in/b.csv", "sensor,time,RF_TU~Yew,2023-07-20,80").getParent();
        assertThatThrownBy(() -> exports.read(both, "")).hasMessageContainingAll("'TT_TU', 'RF_TU'", "--value-column");
        assertThat(exports.read(both, "value TT_TU")).isEqualTo(Exports.USUAL);
        assertThat(exports.said()).contains("b.csv, line 1: skipped the table, since it has no column 'TT_TU'");
        assertThat(exports.read(both, "value TT_TU|RF_TU")).hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({"one,two,2023-07-19 09:40", "air_temperature,humidity,2023-08-01 00:00"})
    void aFileForEachQuantityUnderOneHeader(String wanted, String other, String time) {
        Exports exports = new Exports(folder);
        exports.write("in/" + wanted + ".csv", Exports.usual("sensor,time,value", "{s},{t},{v}"));
        Path both = exports.write("in/" + other + ".csv", "time,Fir,Oak~" + time + ",80,81")
                .getParent();
        assertThatThrownBy(() -> exports.read(both, ""))
                .hasMessageContainingAll(wanted + ".csv", other + ".csv", "--where file=");
        assertThat(exports.read(both, "where file=" + wanted)).isEqualTo(Exports.USUAL);
    }

    @Test
    void aFileForEachQuantityByItsPreamble() {
        Exports exports = new Exports(folder);
        exports.write("in/1.csv", "Parameter: stage~time,Fir~2023-07-19,1");
        Path both = exports.write("in/2.csv", "Parameter: turbidity~time,Fir~2023-07-20,80")
                .getParent();
        assertThatThrownBy(() -> exports.read(both, ""))
                .hasMessageContainingAll("several quantities", "--where file=1.csv");
    }

    @Test
    void eachSensorsFlagsAreCountedInWideForm() {
        Exports exports = new Exports(folder);
        assertThat(exports.read(
                        "time,Fir,Fir_qc,Oak,Oak_qc~2023-07-19 09:40,21.5,1,-3.25,1~2023-07-19 13:10,22,1,4.5,4", ""))
                .isEqualTo(Exports.USUAL);
        assertThat(exports.said()).contains("3 '1', 1 '4'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Fir temp,Fir rh,Oak temp,Oak rh",
                "time,Fir,Fir,Oak,Oak~,temp,rh,temp,rh",
                "time,temp_Fir,rh_Fir,temp_Oak,rh_Oak"
            })
    void columnsForEachSensorAndQuantity(String header) {
        Exports exports = new Exports(folder);
        String text = header + "~2023-07-19 09:40,21.5,1,-3.25,2~2023-07-19 13:10,22,3,4.5,4";
        assertThatThrownBy(() -> exports.read(text, "")).hasMessageContainingAll("'temp', 'rh'", "--value-column");
        assertThat(exports.read(text, "value temp")).isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @CsvSource({"Quality Code,Good,Suspect", "QFLAG,'',X", "qc,1,4", "value_flag,V,I"})
    void flaggedRowsAreKeptAndCounted(String column, String good, String bad) {
        Exports exports = new Exports(folder);
        String text =
                Exports.usual("sensor,time,value," + column, "{s},{t},{v}," + good) + "~Fir,2023-07-19 10:00,60," + bad;
        assertThat(exports.read(text, "")).hasSize(5);
        assertThat(exports.said()).contains("'" + column + "'", "4 '" + good + "', 1 '" + bad + "'");
        exports.warnings.clear();
        assertThat(exports.read(text, "where " + column + "=" + good)).isEqualTo(Exports.USUAL);
        assertThat(exports.warnings).isEmpty();
    }

    @Test
    void contradictionsThatNothingExplainsAreCounted() {
        Exports exports = new Exports(folder);
        assertThat(exports.read("time,Fir~2023-07-19,1~2023-07-19,2~2023-07-19,2", ""))
                .hasSize(3);
        assertThat(exports.said()).contains("kept 1 reading that repeats a sensor and a time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{v} °C", "{v}°F", "{v}%", "{v} µg/m³", "{v} deg C", "{v} furlongs", "{v}C"})
    void aUnitMayFollowEachNumber(String cell) {
        assertThat(new Exports(folder).read(Exports.usual("sensor,time,level", "{s},{t}," + cell), ""))
                .isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,Fir,Oak~2023-07-19,20 °C,68 °F|several units, '°C', '°F'
            time,Fir,Oak~2023-07-19,950 W,1.2 kW|several units
            time,Fir,Oak~2023-07-19,950,1.2 K|found '1.2 K'
            time,Fir,Oak~2023-07-19,12,13s|found '13s'
            time,Fir (°C),Oak (°F)~2023-07-19,20,68|several units
            time,Fir,Oak~,degC,degF~2023-07-19,20,68|several units
            time,Fir~2023-07-19,"-0031,5"|quality code
            sensor,time,lat,SLP~Fir,2023-07-19,52.1,"10132,1"|quality code
            """)
    void cellsThatCouldBeMisreadAreRefused(String text, String cause) {
        assertThatThrownBy(() -> new Exports(folder).read(text, "")).hasMessageContaining(cause);
    }

    @Test
    void theFlagSaysWhatACommaIs() {
        Exports exports = new Exports(folder);
        String text = "time,Fir,Oak~2023-07-19,\"-0031,5\",\"+9999,9\"";
        assertThat(exports.read(text, "marks .; missing 9999")).containsExactly("Fir 2023-07-19T00:00:00Z -31.0");
        assertThat(exports.read(text, "marks ,")).first().isEqualTo("Fir 2023-07-19T00:00:00Z -31.5");
    }

    @ParameterizedTest
    @CsvSource({
        "9.96921e+36,9.97e36",
        "1.0E20,1e20",
        "-3.4028235e38,-3.4e38",
        "-32768,-32768",
        "999.9,999.9",
        "-127,-127",
        "-9999.0,-9999"
    })
    void fillValuesAreNamedAndCanBeSkipped(String written, String typed) {
        Exports exports = new Exports(folder);
        String text = Exports.usual("sensor,time,value", "{s},{t},{v}") + "~Yew,2023-07-19," + written;
        assertThat(exports.read(text, "")).hasSize(5);
        assertThat(exports.said()).contains("line 6: kept 1 value", "--missing " + written);
        assertThat(exports.read(text, "missing " + typed)).isEqualTo(Exports.USUAL);
    }

    @Test
    void aPressureOf999IsNoFillValue() {
        Exports exports = new Exports(folder);
        assertThat(exports.read("time,Fir,Oak,Yew~2023-07-19,999.9,1003,1001.5", ""))
                .hasSize(3);
        assertThat(exports.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Snow (cm), Snow (inches), several units",
        "Stage (metres), Stage (foot), several units",
        "Gust (m s-1), Gust (kn), several units",
        "Flow (cumec), Flow (cusec), different headers",
        "Mass (PM1), Mass (PM4), different headers",
        "AOD (500 nm), AOD (675 nm), different headers",
        "Temp (Ch1), Temp (Ch2),",
        "Temp (28-00b7), Temp (28-41c0),",
        "Stage (metres), Stage (m),",
        "Gust (m s-1), Gust (m/s),",
        "Temp (S/N 100234), Temp (S/N 100987),"
    })
    void bracketsThatDifferAreNotOneField(String one, String other, String refusal) {
        Exports exports = new Exports(folder);
        exports.write("r/Fir.csv", "time," + one + "~2023-07-19 09:40,1");
        Path files = exports.write("r/Oak.csv", "time," + other + "~2023-07-19 09:40,2")
                .getParent();
        if (refusal == null) {
            assertThat(exports.read(files, "")).hasSize(2);
        } else {
            assertThatThrownBy(() -> exports.read(files, "")).hasMessageContaining(refusal);
        }
        if ("different headers".equals(refusal)) {
            assertThat(exports.read(files, "value " + other)).containsExactly("Oak 2023-07-19T09:40:00Z 2.0");
            assertThat(exports.read(files, "value " + one + "|" + other)).hasSize(2);
        }
    }

    @Test
    void aHeightThatChangesAtOneSensorMayBeTheValue() {
        Exports exports = new Exports(folder);
        assertThatThrownBy(() -> exports.read(Exports.usual("sensor,time,Elevation,Volts", "{s},{t},{v},3.3"), ""))
                .hasMessageContainingAll("'Elevation'", "--value-column");
        assertThat(exports.read(Exports.usual("sensor,time,Elevation,Temp", "{s},{t},3.3,{v}"), ""))
                .isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @CsvSource({"QFF", "FF_q", "FF_ATTRIBUTES"})
    void aColumnNamedAfterTheValuesMayMarkThem(String header) {
        Exports exports = new Exports(folder);
        exports.read("sensor,time,FF," + header + "~Fir,2023-07-19,1.5,1~Oak,2023-07-19,2.5,9", "value FF");
        assertThat(exports.said()).contains("'" + header + "' may mark readings as suspect");
    }
}
