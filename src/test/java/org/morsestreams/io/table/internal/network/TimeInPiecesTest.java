package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeInPiecesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,Time,Half|7/19/2023,9:40,AM|7/19/2023,1:10,PM|
            Date Time,Meridiem|7/19/2023 09:40:00,a.m.|7/19/2023 01:10:00,p.m.|
            Date,Hour,Minute,AM/PM|7/19/2023,9,40,AM|7/19/2023,1,10,PM|
            date,hour,min|2023-07-19,9,40|2023-07-19,13,10|
            MESS_DATUM,Minute|2023071909,40|2023071913,10|
            date,hh,mm,ss|20230719,09,40,0|20230719,13,10,0|
            Year,Mo,Day,Hr,Mn,Sec|2023,7,19,9,40,0|2023,7,19,13,10,0|
            YY,MM,DD,hh,mm|23,07,19,09,40|23,07,19,13,10|
            Jahr,Monat,Tag,Stunde,Minute|2023.0,7.0,19.0,9.0,40.0|2023.0,7.0,19.0,13.0,10.0|
            year,jday,month,day,hour,min,dt|2023,200,7,19,9,40,9.667|2023,200,7,19,13,10,13.167|value value
            Year,DOY,HHMM|2023,200,940|2023,200,1310|
            date,hour|2023-07-19,9.666667|2023-07-19,13.166667|
            Date,Time|2023-07-19 00:00:00,1899-12-30 09:40:00|2023-07-19 00:00:00,1899-12-30 13:10:00|
            date,time|2023-07-19,2023-07-19T09:40:00|2023-07-19,2023-07-19T13:10:00|
            Data,Hora UTC|2023/07/19,0940 UTC|2023/07/19,1310 UTC|zone Asia/Tokyo
            Time,Day|09:40,19.07.2023|13:10,19.07.2023|
            epoch,date,time|17,2023-07-19,09:40|18,2023-07-19,13:10|
            epoch,recorded|17,2023-07-19 09:40|18,2023-07-19 13:10|value value
            timestamp,date,time|60000,2023-07-19,09:40|120000,2023-07-19,13:10|
            Date Local,Time Local,Date GMT,Time GMT|2023-07-18,23:40,2023-07-19,09:40|2023-07-19,03:10,2023-07-19,13:10|
            Date Local,Date GMT,Time Local,Time GMT|2023-07-18,2023-07-19,23:40,09:40|2023-07-19,2023-07-19,03:10,13:10|time Time GMT
            Date GMT,Time GMT,Date Local,Time Local|2023-07-19,09:40,2023-07-18,23:40|2023-07-19,13:10,2023-07-19,03:10|time Date Local; zone Pacific/Honolulu
            UTC_DATE,UTC_TIME,LST_DATE,LST_TIME|20230719,0940,20230719,0340|20230719,1310,20230719,0710|
            datetimeUtc,datetimeLocal,timezone|2023-07-19 09:40,2023-07-19 11:40,Europe/Oslo|2023-07-19 13:10,2023-07-19 15:10,Europe/Oslo|
            time,timezone|2023-07-19 11:40,Europe/Oslo|2023-07-19 15:10,Europe/Oslo|
            datetime,tz_cd|2023-07-19 02:40,PDT|2023-07-19 05:10,PST|
            datetime,tz_cd|2023-07-19 03:40,CST|2023-07-19 08:10,CDT|zone America/Chicago
            time,utc_offset|2023-07-19 15:10,5.5|2023-07-19 08:10,-5|
            time,utc_offset_seconds|2023-07-19 15:25,20700|2023-07-19 14:10,3600|
            time,offset|2023-07-19 06:10,-03:30|2023-07-19 15:10,+02:00|
            Date,Time,|2023-07-19,11:40,CEST|2023-07-19,15:10,CEST|
            "Date Time, GMT-04:00"|07/19/23 05:40:00 AM|07/19/23 09:10:00 AM|zone Europe/Paris
            Date-Time (EST/EDT)|07/19/2023 05:40:00|07/19/2023 09:10:00|
            Datum,Zeit (MESZ)|19.07.2023,11:40 Uhr|19.07.2023,15:10 Uhr|
            time_jst|2023年7月19日 18:40|2023年7月19日 22:10|
            Time (UTC+5:30)|2023-07-19 15:10|2023-07-19 18:40|
            # Time zone: UTC+02:00~time|2023-07-19 11:40|2023-07-19 15:10|
            Timezone,Australia/Perth~time|2023-07-19 17:40|2023-07-19 21:10|
            All times are in AEST~time|2023-07-19 19:40|2023-07-19 23:10|
            elevation,utc_offset_seconds,timezone~12,7200,Europe/Rome~~time|2023-07-19T11:40|2023-07-19T15:10|
            Exported 2023-07-20 09:00, time zone GMT+02:00~time|2023-07-19 11:40|2023-07-19 15:10|
            time,note,Time Datum|2023-07-19 04:40,,EST|2023-07-19 08:10,,EST|
            # retrieved: 2023-07-20 10:00:00 EDT~time|2023-07-19 09:40|2023-07-19 13:10|
            time|Wed Jul 19 11:40:00 CEST 2023|Wed 19 Jul 2023 03:10:00 PM CEST|
            time|Wed Jul 19 2023 11:40:00 GMT+0200 (Central European Summer Time)|2023-07-19 15:10:00 +0200 CEST|
            time|2023-07-19T11:40[Europe/Paris]|2023-07-19 15:10 Europe/Paris|
            time|2023-07-19 15:10 IST|2023-07-19 18:40 IST|zone Asia/Kolkata
            time|2023. 07. 19. 9:40|13:10 19/07/2023|
            time|23.07.19 09:40|23.07.19 13:10|format YMD
            Year,Month,Day,Time,Time zone|2023,7,19,09:40,UTC|2023,7,19,13:10,UTC|
            Year,Month,Day,Hour,Minute,tz|2023,7,19,9,40,UTC|2023,7,19,13,10,UTC|
            Vuosi,Kuukausi,Päivä,Aika [UTC]|2023,7,19,09:40|2023,7,19,13:10|
            Year_RTM,Day_RTM,Hour_Minute_RTM|2023,200,940|2023,200,1310|
            Date,HE,Minute|2023-07-19,9,40|2023-07-19,13,10|time HE
            Datum,Zeit|19.07.2023,09:40-09:50|19.07.2023,13:10-13:20|
            time|19.07.2023 09:40-10:10|19.07.2023 13:10-13:40|
            time|19.07.2023 09:40 - 19.07.2023 09:55|19.07.2023 13:10 - 19.07.2023 13:25|
            time|2023-07-19 04:40-05:00|2023-07-19 08:10-05:00|
            date,time|2023-07-19,04:40-05:00|2023-07-19,08:10-05:00|
            Time zone: GMT Standard Time~time|2023-07-19 10:40|2023-07-19 14:10|zone Europe/London
            time|19JUL2023:09:40:00|19JUL2023:13:10:00|
            Local zone: America/Denver~Timestamps in UTC~time|2023-07-19 09:40|2023-07-19 13:10|
            # All times UTC. Local time is UTC-5~time|2023-07-19 09:40|2023-07-19 13:10|
            # Atlantic Time-series; times do not observe daylight time~time|2023-07-19 09:40|2023-07-19 13:10|
            # Logger time offset: +00:03~time|2023-07-19 09:40|2023-07-19 13:10|
            time|20230719:0940|20230719:1310|
            time|2023-07-19 오전 9:40:00|2023-07-19 오후 1:10:00|
            time_utc_minus_3|2023-07-19 06:40|2023-07-19 10:10|
            Time (Greenwich Mean Time)|2023-07-19 09:40|2023-07-19 13:10|zone Asia/Tokyo
            Time (Mountain Standard Time)|2023-07-19 03:40|2023-07-19 07:10|zone America/Denver
            Time zone: (UTC+01:00) Amsterdam~time|2023-07-19 11:40|2023-07-19 15:10|zone Europe/Amsterdam
            Written by a logger (UTC+03:00)~All times in UTC~time|2023-07-19 09:40|2023-07-19 13:10|
            """)
    void noPieceIsDropped(String header, String early, String late, String flags) {
        String text = Exports.usual(header + ",sensor,value", "{t},{s},{v}", early, late);
        assertThat(new Exports(folder).read(text, flags)).isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,Fir~2023-07-19 09:40 IST,1|'IST'|--zone
            Time (Mountain Standard Time),Fir~2023-07-19 09:40,1|'Mountain Standard Time'|--zone
            All times are Central Time~time,Fir~2023-07-19 09:40,1|'Central Time'|--zone
            Date.Time..GMT.07.00,Fir~2023-07-19 09:40,1|'GMT.07.00'|--zone
            time,Fir~19.07.2023 09:00-10:00,1|may be a span|--zone
            Time (DD/MM/YYYY),Fir~02/13/2024,1|its header|--time-format
            date,time,Fir~2023-07-19,0.402777777777778,1|0.4027|expected a time
            time,tz,Fir~2023-07-19 09:40,CST,1|'CST'|--zone
            Time zone: Camp time~time,Fir~2023-07-19 09:40,1|'Camp time'|--zone
            Date GMT,Time Local,Fir~2023-07-19,09:40,1|another zone|--time-column
            date,time,Fir~2023-07-19,0.4027,1|0.4027|expected a time
            """)
    void anUnclearTimeIsRefused(String text, String cause, String cure) {
        assertThatThrownBy(() -> new Exports(folder).read(text, "")).hasMessageContainingAll(cause, cure);
    }

    @Test
    void exportsSideBySideKeepTheirOwnTimes() {
        String text =
                "Time (GMT+02:00),Fir,Time (GMT-01:00),Oak~2023-07-19 11:40,21.5,2023-07-19 12:10,4.5~2023-07-19 15:10,22,,~,,2023-07-19 08:40,-3.25";
        assertThat(new Exports(folder).read(text, "")).isEqualTo(Exports.USUAL);
    }

    @Test
    void aShortClockFollowsItsColumn() {
        assertThat(new Exports(folder).read("date,time,Fir~2023-07-19,15,1~2023-07-19,115,2", ""))
                .containsExactly("Fir 2023-07-19T00:15:00Z 1.0", "Fir 2023-07-19T01:15:00Z 2.0");
    }

    @Test
    void secondsAndMillisecondsCount() {
        assertThat(new Exports(folder).read("date,time,sec,ms,Fir~2023-07-19,09:40,7,25,1", ""))
                .containsExactly("Fir 2023-07-19T09:40:07.025Z 1.0");
    }

    @Test
    void aMinimumIsNoMinute() {
        assertThat(new Exports(folder).read("sensor,date,hour,min,max~Fir,2023-07-19,9,12,17", "value max"))
                .containsExactly("Fir 2023-07-19T09:00:00Z 17.0");
    }

    @Test
    void anHourBesideAWholeTimeOnlyRepeatsIt() {
        String text = "time,hour,sensor,value" + "~2023-07-19 00:00,0,Fir,1".repeat(300) + "~2023-07-19 01:30,1,Fir,2";
        assertThat(new Exports(folder).read(text, "")).last().isEqualTo("Fir 2023-07-19T01:30:00Z 2.0");
    }

    @Test
    void whatIsAssumedIsSaid() {
        Exports exports = new Exports(folder);
        assertThat(exports.read("Local Time,Fir~23.07.19 09:40,1", "")).containsExactly("Fir 2019-07-23T09:40:00Z 1.0");
        assertThat(exports.said()).contains("--time-format ymd", "local for UTC");
    }

    @Test
    void theAccountSaysHowTheTableWasRead() {
        Exports exports = new Exports(folder);
        String text =
                Exports.usual("Day,Hour (CEST),mast,Temp (°C)", "{t},{s},{v}", "2023-07-19,11:40", "2023-07-19,15:10");
        assertThat(exports.network(exports.write("a.csv", text), "").account())
                .containsExactly(
                        "read 4 readings of 2 sensors from 1 table, 2023-07-19T09:40:00Z to 2023-07-19T13:10:00Z",
                        "sensor: 'mast'; time: 'Day' + 'Hour (CEST)'; zone: +02:00 by the file; value: 'Temp (°C)' in '°C'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Heure (HAE)|true
            Tid (svensk sommartid)|true
            Time zone: (UTC+01:00) Amsterdam~time|true
            Time (yyyy mm dd)|false
            Time (interval start)|false
            Time (server)|false
            Time (UTC-05:00) start|false
            """)
    void whatMayBeAZoneThatIsNotFollowedGetsAWarning(String header, boolean warns) {
        Exports exports = new Exports(folder);
        exports.read(header + ",Fir~2023-07-19 09:40,1", "");
        assertThat(exports.said().contains("--zone")).as(exports.said()).isEqualTo(warns);
    }

    @Test
    void aHeaderThatSpellsOutTheDateSettlesItsOwnTablesOrder() {
        Exports exports = new Exports(folder);
        assertThat(exports.read("Time (MM/DD/YYYY),Fir~02/03/2024,1", ""))
                .containsExactly("Fir 2024-02-03T00:00:00Z 1.0");
        assertThat(exports.read("Time (DD/MM/YYYY),Fir~02/03/2024,1", ""))
                .containsExactly("Fir 2024-03-02T00:00:00Z 1.0");
        exports.write("r/Fir.csv", "Time (DD/MM/YYYY),t~13/03/2024,1");
        Path files =
                exports.write("r/Oak.csv", "Time (MM/DD/YYYY),t~03/04/2024,2").getParent();
        assertThat(exports.read(files, "")).contains("Oak 2024-03-04T00:00:00Z 2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,time,Fir~2023-07-19,00:00:00-05:00,1||2023-07-19T05:00:00Z
            time,Fir~2023-07-19 00:00-05:00,1||2023-07-19T05:00:00Z
            time,Fir~19.07.2023 09:00-10:00,1|zone UTC|2023-07-19T09:00:00Z
            date,hour,Fir~2023-07-19,13.25,1~2023-07-19,14,2||2023-07-19T13:15:00Z
            "time" "Fir" "Oak"~"1" "2023-07-19 09:00" 1 2||2023-07-19T09:00:00Z
            """)
    void oneTimeOfDayIsEnough(String text, String flags, String time) {
        assertThat(new Exports(folder).read(text, flags)).contains("Fir " + time + " 1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Oak.csv|time (JST),t~2023-07-19 09:40,1|time,t~2023-07-19 09:40,1|others give one
            Oak_UTC+9.csv|time,t~2023-07-19 09:40,1|time,t~2023-07-19 09:40,1|seem to be local
            Oak.csv|time,t~19.07.2023,1|time,t~3/4/2023,1|written otherwise
            Oak.csv|time,t~2023-07-19,1|time,t~2023-07-19,1~# Time zone: UTC+9~2023-07-20,1|split the file
            Oak.csv|time,t~2023-07-19,1|time,t~2566-07-19,1|other calendars
            """)
    void aDoubtThatOnlyOneFileRaisesIsTold(String name, String first, String second, String warning) {
        Exports exports = new Exports(folder);
        exports.write("r/Fir.csv", first);
        exports.read(exports.write("r/" + name, second).getParent(), "");
        assertThat(exports.said()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Times are CET all year|08:40|false
            Time stamps mark the end of the interval (CET)|08:40|false
            Each time is that of the logger and is kept in CET.|08:40|false
            Dates follow Central European Time (CET)|08:40|false
            The logger keeps CET time|08:40|false
            Zeitangaben in MEZ ohne Sommerzeit|08:40|false
            Response time 8 s, PET housing|09:40|true
            Response time: 8 s; housing: PET|09:40|true
            Real-time ART station|09:40|true
            Run time logged by MST Labs|09:40|true
            """)
    void anAbbreviationIsFollowedOnlyWhereItIsSaidOfTheTimes(String line, String utc, boolean warns) {
        Exports exports = new Exports(folder);
        assertThat(exports.read("# " + line + "~time,Fir~2023-07-19 09:40,1", ""))
                .containsExactly("Fir 2023-07-19T" + utc + ":00Z 1.0");
        assertThat(exports.said().contains("--zone")).as(exports.said()).isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Setting,Value~Model,T-100~Time zone,Asia/Tokyo|||true
            Logger,T-100~Start,2023-07-19 09:00~Stop,2023-07-20 09:00~Time zone,UTC+9|||true
            Readings of the yard.~All times are in JST.|||true
            All times are in JST.|zone Asia/Tokyo||false
            All times are in JST.||Z|false
            Time zone,Etc/UTC|||false
            Readings of the yard.|||false
            """)
    void aZoneInADescriptionBesideTheTablesIsToldIfUtcWasAssumed(
            String description, String flags, String suffix, boolean warns) {
        Exports exports = new Exports(folder);
        exports.write("r/notes.txt", description);
        Path table =
                exports.write("r/yard.csv", "time,Fir,Oak~2023-07-19T09:40" + (suffix == null ? "" : suffix) + ",1,2");
        assertThat(exports.read(table.getParent(), flags)).hasSize(2);
        assertThat(exports.said().contains("notes.txt: names the zone"))
                .as(exports.said())
                .isEqualTo(warns);
    }

    @Test
    void rowsThatRunBackwardsKeepTheRepeatedHourInOrder() {
        String rows =
                "time,Fir~2023-10-29 03:00,4~2023-10-29 02:30,3~2023-10-29 02:00,2~2023-10-29 02:30,1~2023-10-29 02:00,0";
        assertThat(new Exports(folder).read(rows, "zone Europe/Oslo"))
                .containsExactly(
                        "Fir 2023-10-29T00:00:00Z 0.0",
                        "Fir 2023-10-29T00:30:00Z 1.0",
                        "Fir 2023-10-29T01:00:00Z 2.0",
                        "Fir 2023-10-29T01:30:00Z 3.0",
                        "Fir 2023-10-29T02:00:00Z 4.0");
    }
}
