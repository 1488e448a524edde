package org.morsestreams.io.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.morsestreams.io.Scratch;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.network.SensorNetwork;

/** Archives and workbooks. A checksum stops nearly any change to one, so the bytes are also packed afresh as a sheet. */
public final class PackedFuzzer {
    private static final Path SITES = Scratch.file("", "id,x,y\n001,0,0\n002,1,1");
    private static final Path FILE = Scratch.file("", "");
    private static final Map<String, String> WORKBOOK = Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='001' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");

    private PackedFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        boolean isSheet = bytes.length > 0 && bytes[0] == '<';
        Scratch.read(
                FILE,
                isSheet ? workbook(bytes) : bytes,
                () -> SensorNetwork.read(SITES, List.of(FILE), Hints.NONE, Scratch::printable));
    }

    private static byte[] workbook(byte[] sheet) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> part : WORKBOOK.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
            zip.putNextEntry(new ZipEntry("xl/a.xml"));
            zip.write(sheet);
        }
        return packed.toByteArray();
    }
}
