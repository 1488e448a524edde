package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.io.InputException;

class PackedTablesTest {
    private static final String FIR = "time,t\n2023-07-19 09:40,21.5\n2023-07-19 13:10,22\n";
    private static final String OAK = "time,t\n2023-07-19 09:40,-3.25\n2023-07-19 13:10,4.5\n";

    @TempDir
    Path folder;

    private static byte[] bytes(Object content) {
        return content instanceof byte[] bytes ? bytes : content.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] gzip(Object... members) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Object member : members) {
            try (OutputStream out = new GZIPOutputStream(all)) {
                out.write(bytes(member));
            }
        }
        return all.toByteArray();
    }

    private static byte[] zip(Object... namesAndContents) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(all)) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
                out.putNextEntry(new ZipEntry((String) namesAndContents[i]));
                out.write(bytes(namesAndContents[i + 1]));
            }
        }
        return all.toByteArray();
    }

    /** Style 1 is a built-in date and time, 2 a spelled-out date, 3 a time of day and 4 a number with a unit. */
    private static byte[] workbook(String properties, String prolog, String fir, String oak) throws IOException {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        return zip(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                                + properties
                                + "<sheets><sheet name='Fir' sheetId='1' r:id='a'/><sheet name='Oak' sheetId='2' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>",
                "xl/styles.xml",
                        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yy'/><numFmt numFmtId='165' formatCode='[Red]0.0 \"deg\"'/></numFmts>"
                                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='165'/></cellXfs></styleSheet>",
                "xl/a.xml", prolog + sheet(fir),
                "xl/b.xml", sheet(oak));
    }

    /** A cell is a word, or a style, a colon and a number. */
    private static String sheet(String rows) {
        return "<worksheet><sheetData><row>"
                + rows.replaceAll("(?<![^ ~])([a-z&][a-z;]*)", "<c_t='inlineStr'><is><t>$1</t></is></c>")
                        .replaceAll("(\\d):([-\\d.]+)", "<c_s='$1'><v>$2</v></c>")
                        .replace('_', ' ')
                        .replace("~", "</row><row>")
                + "</row></sheetData></worksheet>";
    }

    private List<String> read(byte[] packed) throws IOException {
        return new Exports(folder).read(Files.write(folder.resolve("download"), packed), "");
    }

    @Test
    void readsEveryMemberOfAGzipFile() throws IOException {
        String text = Exports.usual("sensor,time,value", "{s},{t},{v}").replace('~', '\n');
        assertThat(read(gzip(text.substring(0, 50), text.substring(50)))).isEqualTo(Exports.USUAL);
    }

    @Test
    void anArchiveIsAFolder() throws IOException {
        assertThat(read(zip(
                        "d/Fir.csv.gz",
                        gzip(FIR),
                        "d/in.zip",
                        zip("Oak.csv", OAK),
                        "README",
                        "Two masts.",
                        "map.png",
                        new byte[9],
                        "__MACOSX/d/._Yew.csv",
                        FIR)))
                .isEqualTo(Exports.USUAL);
        ByteArrayOutputStream tar = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(tar)) {
            for (Map.Entry<String, String> file :
                    Map.of("./Fir.csv", FIR, "./Oak.csv", OAK).entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length());
                out.putArchiveEntry(entry);
                out.write(bytes(file.getValue()));
                out.closeArchiveEntry();
            }
        }
        assertThat(read(gzip(tar.toByteArray()))).isEqualTo(Exports.USUAL);
    }

    @ParameterizedTest
    @CsvSource({"'',45126", "<workbookPr date1904='1'/>,43664"})
    void readsEachSheetWithItsDates(String properties, String day) throws IOException {
        String fir = "time t~1:D.402777777 4:21.5~1:D.54861111112 0:22";
        String oak = "date time t~2:D 3:0.40277777777777773 0:-3.25~2:D 3:0.548611111 0:4.5";
        assertThat(read(workbook(properties, "", fir.replace("D", day), oak.replace("D", day))))
                .isEqualTo(Exports.USUAL);
    }

    @Test
    void aTimeOfDayThatLostItsFormatIsAPartOfTheDay() throws IOException {
        String rows = "date time t~2:45126 0:0.40277777777777773 0:%s~2:45126 0:0.548611111 0:%s";
        assertThat(read(workbook("", "", rows.formatted(21.5, 22), rows.formatted(-3.25, 4.5))))
                .isEqualTo(Exports.USUAL);
    }

    @Test
    void aWorkbookCannotIncludeAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "elsewhere");
        String prolog = "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
        assertThatThrownBy(() -> read(workbook("", prolog, "time t &e;~1:45126 0:1 0:2", "time")))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("elsewhere");
    }

    @Test
    void damageIsFound() throws IOException {
        byte[] gzip = gzip("time,Fir\n2023-07-19,1\n");
        assertThatThrownBy(() -> read(Arrays.copyOf(gzip, gzip.length - 5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short");
        byte[] zip = zip("Fir.csv", FIR);
        assertThatThrownBy(() -> read(Arrays.copyOf(zip, zip.length - 30)))
                .hasMessageContaining("damaged or cut short");
        zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 16]++;
        assertThatThrownBy(() -> read(zip)).hasMessageContaining("checksum");
    }

    @Test
    void whatUnpacksToTooMuchIsRefused() throws IOException {
        String padded = FIR + (" ".repeat(1023) + "\n").repeat(33 << 10);
        assertThatThrownBy(() -> read(zip("Fir.csv", padded))).hasMessageContaining("more than 200 times its size");
        assertThatThrownBy(() -> read(gzip(gzip(padded)))).hasMessageContaining("more than 200 times its size");
        assertThatThrownBy(() -> read(gzip(gzip(gzip(gzip(gzip(FIR)))))))
                .hasMessageContaining("more than 4 times over");
    }
}
