package org.morsestreams.io.table;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.io.table.TableOptions.DEFAULTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Saved;
import org.morsestreams.io.table.TableOptions.Decimal;
import org.morsestreams.io.table.TableOptions.TimeFormat;

class ReadingsFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private List<String> read(Path path, TableOptions options) {
        Path file = Saved.PLAIN.write(folder.resolve("sites"), "id,x,y\n007,0,0\nCafé,1,1\n");
        SiteTable sites = SensorFiles.readSites(file, options, warnings::add);
        ReadingLog log = SensorFiles.readReadings(List.of(path), sites, options, warnings::add);
        return IntStream.range(0, log.size())
                .mapToObj(i -> log.sensor(i) + " " + Instant.ofEpochMilli(log.time(i)) + " " + log.value(i))
                .toList();
    }

    private List<String> read(String text, TableOptions options) {
        return read(Saved.PLAIN.write(folder.resolve("readings"), text), options);
    }

    private static TableOptions with(TimeFormat format, Decimal decimal) {
        return new TableOptions(null, null, null, List.of(), UTC, format, decimal);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sensor,time,value\nCafé,2024-01-13T15:30Z,1234.5\n007,2024-01-02T10:00Z,-2\nCafé,2024-01-02T10:00Z,NA\n",
                "Export\nDate;2024-02-01\n\nSTATION ID;Zeit;Temp (°C);Note\n007;02.01.2024 10:00;-2;ok\n;;;\n"
                        + "Café;13.01.2024 15:30;1.234,5;\"a;\nb\"\n2 rows\n",
                "datetime,007,Café,remark\n2024/01/02 10:00:00,-2,mq,fine\n2024/01/13 15:30:00,,1234.5,\nEOF\n",
                "when 7 café\n2024-01-02 10:00 -2 NaN\n2024-01-13 15:30 NaN 1234,5\n",
                "Date\tTime\tDevice\tPM\n1/2/2024\t10:00 AM\t007\t-2\n1/13/2024\t3:30 PM\tCafé\t1,234.5\n",
                "year,month,day,hour,minute,site,t\n2024,1,2,10,0,007,-2\n2024,1,13,15,30,Café,1234.5\n",
                "007,1704189600,-2\nCafé,1705159800000,1234.5\n",
                "stamp,007,Café,\n20240102100000,-2,,\nstamp,007,Café,\n20240113153000,,1234.5,\n",
                ",007,Café\n2024-01-02 10:00,-2\n# a pause\n2024-01-13 15:30,,1234.5\n",
                "time,007,Café\nUTC,K,K\n2024-01-02 10:00,-2,\n2024-01-13 15:30,,1234.5\n"
            })
    void givesTheSameReadings(String text) {
        for (Saved saved : Saved.values()) {
            assertThat(read(saved.write(folder.resolve("readings"), text), DEFAULTS))
                    .as("%s", saved)
                    .containsExactly("007 2024-01-02T10:00:00Z -2.0", "Café 2024-01-13T15:30:00Z 1234.5");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-01-13T16:30:00.250+01:00||2024-01-13T15:30:00.250Z",
                "2024-01-13 10:30:00 -0500||2024-01-13T15:30:00Z",
                "2024-01-13 24:00||2024-01-14T00:00:00Z",
                "2024-01-13||2024-01-13T00:00:00Z",
                "20240113T153000Z||2024-01-13T15:30:00Z",
                "2024011315||2024-01-13T15:00:00Z",
                "2024011315|SECONDS|2034-02-20T01:21:55Z",
                "1705159800.5||2024-01-13T15:30:00.500Z",
                "1705159800000000000||2024-01-13T15:30:00Z",
                "13-Jan-24 12:05 am||2024-01-13T00:05:00Z",
                "Sat, 13 Jan 2024 15:30:00 GMT||2024-01-13T15:30:00Z",
                "January 2, 2024||2024-01-02T00:00:00Z",
                "02.01.2024||2024-01-02T00:00:00Z",
                "02/02/2024||2024-02-02T00:00:00Z",
                "02/01/2024|MDY|2024-02-01T00:00:00Z",
                "02/01/24|DMY|2024-01-02T00:00:00Z",
                "45304.6458333|SPREADSHEET|2024-01-13T15:30:00Z",
                "1500|MILLIS|1970-01-01T00:00:01.500Z"
            })
    void readsTimes(String text, TimeFormat format, String instant) {
        assertThat(read("time;007\n" + text + ";1\n", with(format, null))).containsExactly("007 " + instant + " 1.0");
    }

    @Test
    void aLaterFileTellsDayFromMonth() throws IOException {
        Path days = Files.createDirectory(folder.resolve("days"));
        Saved.PLAIN.write(days.resolve("a.csv"), "time,007\n01/02/2024,1\n");
        Saved.PLAIN.write(days.resolve("b.csv"), "sensor,time,value\nstray,13/01/2024,2\n");
        Saved.PLAIN.write(days.resolve("readme"), "The columns are\ntime, in UTC\nvalue, in K\n");
        assertThat(read(days, DEFAULTS))
                .containsExactly("stray 2024-01-13T00:00:00Z 2.0", "007 2024-02-01T00:00:00Z 1.0");
        assertThat(warnings).singleElement().asString().contains("readme: skipped");
    }

    @Test
    void theRepeatedHourOfAutumnIsTwoHours() {
        TableOptions paris = new TableOptions(null, null, null, List.of(), ZoneId.of("Europe/Paris"), null, null);
        assertThat(read("time,007\n2024-10-27 02:30,1\n2024-10-27 02:30,2\n2024-10-27 03:30,3\n", paris))
                .containsExactly(
                        "007 2024-10-27T00:30:00Z 1.0", "007 2024-10-27T01:30:00Z 2.0", "007 2024-10-27T02:30:00Z 3.0");
    }

    @Test
    void otherNumbersOrTheFlagSettleThousands() {
        String doubtful = "time;007\n2024-01-01;1,234\n";
        assertThat(read(doubtful + "2024-01-02;0,5", DEFAULTS).get(0)).endsWith(" 1.234");
        assertThat(read(doubtful + "2024-01-02;0.5", DEFAULTS).get(0)).endsWith(" 1234.0");
        assertThat(read(doubtful, with(null, Decimal.COMMA)).get(0)).endsWith(" 1.234");
        assertThat(read(doubtful, with(null, Decimal.POINT)).get(0)).endsWith(" 1234.0");
    }

    @Test
    void readsMoreColumnsThanASpreadsheetHas() {
        String names = IntStream.range(0, 20_000).mapToObj(i -> ",s" + i).collect(Collectors.joining());
        assertThat(read("time,007" + names + "\n2024-01-01 10:00" + ",1".repeat(20_001), DEFAULTS))
                .hasSize(20_001);
    }

    @Test
    void countsWhatItSkips() {
        String text = "a,b,c,d\n007,2024-01-01,-9999.0,0\n007,2024-01-02,mq,0\n007,2024-01-03,,0\n,2024-01-04,1,0\n"
                + "007,,1,0\n007,2024-01-05,-999,0\nEOF\n";
        assertThat(read(text, new TableOptions("A", "b", "c", List.of("-9999"), UTC, null, null)))
                .containsExactly("007 2024-01-05T00:00:00Z -999.0");
        assertThat(String.join("\n", warnings))
                .contains(
                        "line 2: skipped 2 gaps",
                        "line 4: skipped 1 empty value",
                        "line 5: skipped 1 row with no sensor")
                .contains("line 6: skipped 1 row with no time", "line 7: kept 1 value", "line 8: skipped 1 line");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,007~01/02/2024,1|line 2: the date in '01/02/2024' is ambiguous|--time-format dmy or --time-format mdy",
                "time,007~13/02/2024,1~02/14/2024,1|line 3|do not fit the order of '13/02/2024'",
                "time,007~2024-02-30,1|line 2|expected a time",
                "time,007~45304.5,1|line 2|--time-format seconds, millis or spreadsheet",
                "time;007~2024-01-01;1,234|line 2|--decimal comma",
                "id,time,heat,damp~007,2024-01-01,1,2|'heat', 'damp'|--value-column",
                "id,start,end,value~007,2024-01-01,2024-01-02,2|'start', 'end'|--time-column",
                "time,a,b~2024-01-01,1,2|no column is named after a site|--sensor-column",
                "time,007~2024-01-01,<5|line 2|--missing",
                "time,007,note~2024-01-01,1,\"open~2024-01-02,2,|line 2|never closed",
                "time,007~2024-01-01,inf|line 2|finite",
                "time,007~2024-01-01,1,5|line 2|3 cells for 2 columns",
                "time 007 Café~2024-01-01 1|line 2|a gap needs a word",
                "35 -9999 55~42 -9999 45|has no column of times|--time-column",
                "time,007~2024-01-01,NA|readings|has no readings"
            })
    void namesTheCauseAndTheCure(String lines, String cause, String cure) {
        assertThatThrownBy(() -> read(lines.replace('~', '\n'), DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, cure);
    }
}
