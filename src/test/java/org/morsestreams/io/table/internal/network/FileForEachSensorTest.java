package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileForEachSensorTest {
    /** A file's name, its text and the flags; {s} is the sensor, {n} its serial number, {1} and {2} its values. */
    private static final String LAYOUTS = """
            {s}.csv|time,temp~2023-07-19 09:40,{1}~2023-07-19 13:10,{2}|
            2023-07-20_{s}_export (1).CSV|No.,Time,Temperature(°C)~1,2023-07-19 09:40,{1}~2,2023-07-19 13:10,{2}|
            {n}.csv|"Plot Title: {s}"~"#","Date Time, GMT-07:00","Temp, °F (LGR S/N: {n}, SEN S/N: {n}, LBL: {s})","Coupler Attached (LGR S/N: {n})"~1,07/19/23 02:40:00 AM,{1},~2,07/19/23 06:10:00 AM,{2},~3,07/19/23 06:11:07 AM,,Logged|
            t{n}.dat|"TOA5","{s}","CR300","{n}","Std.10","CPU:a.CR3","77","Min10"~"TIMESTAMP","RECORD","T_Avg"~"TS","RN","Deg C"~"","","Avg"~"2023-07-19 09:40:00",7,{1}~"2023-07-19 13:10:00",8,{2}|
            {s}_5day.txt|#YY  MM DD hh mm WDIR  WTMP~#yr  mo dy hr mn degT  degC~2023 07 19 13 10  MM {2}~2023 07 19 09 40 120 {1}|value WTMP
            log{n}.txt|# Station: {s}~# Operator: nobody~created,level~,[m]~2023-07-19 09:40,{1}~2023-07-19 13:10,{2}|
            log{n}.txt|Device Name:,{s}~Serial:,{n}~Interval:,600~Alarm:,off~~Date,Time,Temp~2023-07-19,09:40,{1}~2023-07-19,13:10,{2}|
            {n}.txt|{s},Time,Celsius(°C)~1,2023-07-19 09:40,{1}~2,2023-07-19 13:10,{2}|
            {n}.csv|Serial_number:~{n}~Location:~{s}~LEVEL~UNIT: m~Offset: 0.00 m~Project ID:~Wells~Interval:~60~Date,Time,ms,LEVEL~7/19/2023,09:40:00 am,0,{1}~7/19/2023,01:10:00 pm,0,{2}|
            {n}.rdb|# a remark~agency_cd\tsite_no\tdatetime\ttz_cd\t{n}_00065\t{n}_00065_cd~5s\t15s\t20d\t6s\t14n\t10s~X\t{s}\t2023-07-19 03:40\tMDT\t{1}\tA~X\t{s}\t2023-07-19 07:10\tMDT\t{2}\tP|
            {n}.rdb|site_no\tdatetime\t{n}_00065\t{n}_00060~15s\t20d\t14n\t14n~{s}\t2023-07-19 09:40\t{1}\t1~{s}\t2023-07-19 13:10\t{2}\t2|value 00065
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> layouts() {
        return LAYOUTS.lines().map(line -> Arguments.of((Object[]) line.split("\\|", -1)));
    }

    private static String fir(String template) {
        return template.replace("{s}", "Fir")
                .replace("{n}", "81234")
                .replace("{1}", "21.5")
                .replace("{2}", "22");
    }

    private static String oak(String template) {
        return template.replace("{s}", "Oak")
                .replace("{n}", "85678")
                .replace("{1}", "-3.25")
                .replace("{2}", "4.5");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachFileNamesItsSensor(String name, String text, String flags) {
        Exports exports = new Exports(folder);
        List<String> read = new ArrayList<>(exports.read(exports.write("in/" + fir(name), fir(text)), flags));
        read.addAll(exports.read(exports.write("in/" + oak(name), oak(text)), flags));
        assertThat(read).containsExactlyInAnyOrderElementsOf(Exports.USUAL);
        assertThat(exports.read(folder.resolve("in"), flags)).isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void filesThatNameItInsideMayBeJoined(String name, String text, String flags) {
        if (!name.contains("{s}")) {
            assertThat(new Exports(folder).read(fir(text) + "~" + oak(text), flags))
                    .isEqualTo(Exports.USUAL);
        } else {
            Exports exports = new Exports(folder);
            assertThatThrownBy(() -> exports.read(fir(text), flags)).hasMessageContaining("--sensor-column");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Fir,Oak~2023-07-19 09:40,21.5,-3.25~Oak,Fir,Time~4.5,22,2023-07-19 13:10",
                "time,Fir~2023-07-19 09:40,21.5~time,Oak,Fir~2023-07-19 09:40,-3.25,~2023-07-19 13:10,4.5,22",
                ",Fir~2023-07-19 09:40,21.5~2023-07-19 13:10,22~,Oak~2023-07-19 09:40,-3.25~2023-07-19 13:10,4.5",
                "logged,Fir,Oak~2023-07-19 09:40,21.5,-3.25~logged,Oak,Fir~2023-07-19 13:10,4.5,22",
                "id,time,value~Fir,2023-07-19 09:40,21.5~Oak,2023-07-19 09:40,-3.25~~Page 2~value,id,time~22,Fir,2023-07-19 13:10~4.5,Oak,2023-07-19 13:10",
                "# site: Fir~time,t~2023-07-19 09:40,21.5~2023-07-19 13:10,22~# site: Oak~2023-07-19 09:40,-3.25~2023-07-19 13:10,4.5"
            })
    void aLaterHeaderHoldsForTheRowsUnderIt(String text) {
        assertThat(new Exports(folder).read(text, "")).isEqualTo(Exports.USUAL);
    }

    @Test
    void aCounterOrADateIsNotASitesNumber() {
        Exports exports = new Exports(folder).sites("sites.csv", "id,x,y~1,0,0~2,1,0~3,0,1~7,1,1");
        Path file = exports.write("logger_3_2023-07-01.csv", "No,time,level~1,2023-07-19,2~2,2023-07-20,1");
        assertThat(exports.read(file, "")).containsExactly("3 2023-07-19T00:00:00Z 2.0", "3 2023-07-20T00:00:00Z 1.0");
    }

    @Test
    void theLongestNameCounts() {
        Exports exports = new Exports(folder).sites("sites.csv", "id,x,y~Mill,0,0~Mill Pond,1,0~44013,0,1~A,1,1");
        exports.write("in/mill_pond.csv", "time,t~2023-07-19,1");
        exports.write("in/44013h2023.txt", "time,t~2023-07-19,2");
        exports.write("in/A7.csv", "time,t~2023-07-19,3");
        assertThat(exports.read(folder.resolve("in"), ""))
                .containsExactly("44013 2023-07-19T00:00:00Z 2.0", "Mill Pond 2023-07-19T00:00:00Z 1.0");
        assertThat(exports.said()).contains("A7.csv, line 1: skipped the table");
    }

    @Test
    void aFolderMayNameItToo() {
        Exports exports = new Exports(folder);
        assertThat(exports.read(exports.write("Oak/data.csv", "time,t~2023-07-19,1"), ""))
                .containsExactly("Oak 2023-07-19T00:00:00Z 1.0");
    }

    @Test
    void aNameAndAPreambleMustAgree() {
        Exports exports = new Exports(folder);
        assertThatThrownBy(() -> exports.read(exports.write("Fir.csv", "Station: Oak~time,t~2023-07-19,1"), ""))
                .hasMessageContaining("'Fir', 'Oak'");
    }

    @Test
    void loggersInOtherUnitsAreRefused() {
        Exports exports = new Exports(folder);
        exports.write("in/Fir.csv", "time,\"Temp, °C (S/N: 1)\"~2023-07-19,20");
        exports.write("in/Oak.csv", "time,\"Temp, °F (S/N: 2)\"~2023-07-19,68");
        assertThatThrownBy(() -> exports.read(folder.resolve("in"), "value Temp"))
                .hasMessageContaining("several units, '°C', '°F'");
    }
}
