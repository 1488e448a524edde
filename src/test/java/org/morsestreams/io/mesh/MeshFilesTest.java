package org.morsestreams.io.mesh;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Saved;

class MeshFilesTest {
    private static final String POINTS = "0 0 0.1\n1 0 1.5\n1 1 -2\n0 1 3e0\n";
    private static final String VTK = "# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\n";
    private static final String PLY = "ply\nformat ascii 1.0\ncomment café\nelement vertex 4\nproperty float x\n"
            + "property float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Mesh read(String text) {
        return MeshFiles.read(Saved.PLAIN.write(folder.resolve("mesh"), text), warnings::add);
    }

    private Mesh read(ByteBuffer bytes) throws IOException {
        byte[] written = Arrays.copyOf(bytes.array(), bytes.position());
        return MeshFiles.read(Files.write(folder.resolve("mesh"), written), warnings::add);
    }

    private static String simplices(Mesh mesh) {
        return IntStream.range(0, mesh.simplices().size())
                .mapToObj(i -> Arrays.toString(mesh.simplices().get(i)).replace(" ", ""))
                .collect(Collectors.joining());
    }

    static Stream<String> squares() {
        return Stream.of(
                "OFF\n# café\n4 1 0\n" + POINTS + "4 0 1 2 3 255 0 0\n",
                "COFF 4 1 0\n" + POINTS.replace("\n", " 9 9 9 9 # colour\n") + "4 0 1 2 3\n",
                PLY + POINTS + "4 0 1 2 3\n",
                VTK + "POINTS 4 float\n" + POINTS + "CELLS 1 5\n4 0 1\n2 3\nCELL_TYPES 1\n9\n",
                VTK + "POINTS 4 float\n" + POINTS + "POLYGONS 1 5\n4 0 1 2 3\n",
                VTK.replace("3.0", "5.1") + "POINTS 4 float\n" + POINTS + "METADATA\nINFORMATION 0\n\nCELLS 3 6\n"
                        + "OFFSETS vtktypeint64\n0 3 6\nCONNECTIVITY vtktypeint64\n0 1 2 0 2 3\nCELL_TYPES 2\n5 5\n");
    }

    @ParameterizedTest
    @MethodSource("squares")
    void aSquareIsTheSameHoweverItIsSaved(String text) {
        for (Saved saved : Saved.values()) {
            for (String cased : List.of(text, text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
                Mesh mesh = MeshFiles.read(saved.write(folder.resolve("mesh"), cased), warnings::add);
                assertThat(simplices(mesh)).as("%s", saved).isEqualTo("[0,1,2][0,2,3]");
                assertThat(mesh.values("z")).containsExactly(0.1, 1.5, -2, 3);
                assertThat(mesh.position(2)).containsExactly(1, 1, -2);
            }
        }
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3\n\n3\t9000000000 # an edge\n",
                "a,b,c\n1,2,3\n3,9000000000,\n",
                "## [2] café\nfacets:=[ [ 1, 2,\n3 ], [ 3, 9000000000 ] ];\n",
                "4,1,{{1,2,3},{3,9000000000}}\n",
                "{1 2 3}\n{3 9000000000}\n",
                "[(1, 2, 3), (3, 9000000000,)]\n",
                "1.0e+00 2.0 3\n3 9e9\n",
                "{ // a comment\n\"Simplices\": [[1, 2, 3], [3, 9000000000],]}\n"
            })
    void readsFacets(String text) {
        for (Saved saved : Saved.values()) {
            Mesh mesh = MeshFiles.read(saved.write(folder.resolve("facets"), text), warnings::add);
            assertThat(simplices(mesh)).as("%s", saved).isEqualTo("[1,2,3][3,9000000000]");
            assertThat(mesh.values("id")).containsExactly(1, 2, 3, 9e9);
            assertThat(mesh.hasPositions()).isFalse();
        }
    }

    /** A comment straight after a number takes the reader off its fast path, and the file spans several buffers. */
    @Test
    void plainNumbersAreReadLikeAnyOthers() {
        double[] heights = new Random(16)
                .doubles(9000, -50, 50)
                .map(z -> z > 0 ? Math.rint(z * 100) / 100 : z)
                .toArray();
        String text = "OFF\n9000 3000 0\n"
                + Arrays.stream(heights).mapToObj(z -> "1e0 -2 " + z + "\n").collect(Collectors.joining())
                + IntStream.range(0, 3000)
                        .mapToObj(i -> "3 " + i + " " + (i + 3000) + ".0 " + (i + 6000) + "\n")
                        .collect(Collectors.joining());
        assertThat(read(text).values("z"))
                .isEqualTo(heights)
                .isEqualTo(read(text.replace("\n", "#\n")).values("z"));
        assertThat(simplices(read(text)))
                .endsWith("[2999,5999,8999]")
                .isEqualTo(simplices(read(text.replace("\n", "#\n"))));
    }

    @Test
    void jsonCarriesItsOwnValues() {
        Mesh mesh = read("{\"values\": {\"7\": 1.5, \"-1\": 2, \"2\": null, \"5\": 0}, \"simplices\": [[7,-1,2]]}");
        assertThat(mesh.vertexIds()).containsExactly(-1, 2, 7);
        assertThat(mesh.values(mesh.defaultField().orElseThrow())).containsExactly(2, Double.NaN, 1.5);
        assertThat(warnings).singleElement().asString().contains("left out 1 vertex");
    }

    @Test
    void objNumbersFromOneAndCountsBack() {
        Mesh mesh = read("o a\nv 9 9 9\nv 0 0 1\nv 1 0 2\nvn 0 0 1\nv 1 1 3\nf 2/1/1 3//1 \\\n -1\nv 2 2 4\nl 4 5\n");
        assertThat(simplices(mesh)).isEqualTo("[2,3,4][4,5]");
        assertThat(mesh.values("Z")).containsExactly(1, 2, 3, 4);
        assertThat(warnings).singleElement().asString().contains("left out 1 vertex");
    }

    @Test
    void aFlatTriangleBecomesAnEdge() {
        assertThat(simplices(read("OFF\n4 2 0\n" + POINTS + "3 0 1 1\n3 1 2 3\n")))
                .isEqualTo("[0,1][1,2,3]");
        assertThat(warnings).singleElement().asString().contains("repeated corners of 1 cell");
    }

    @ParameterizedTest
    @ValueSource(strings = {"big", "little"})
    void readsBinaryPly(String end) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(999).order(end.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        bytes.put(("ply\nformat binary_" + end + "_endian 1.0\nelement vertex 3\nproperty uchar grey\n"
                        + "property short depth\nproperty double heat\nelement face 1\nproperty float area\n"
                        + "property list uchar uint vertex_index\nend_header\n")
                .getBytes(US_ASCII));
        for (int grey : new int[] {'\n', '#', 200}) {
            bytes.put((byte) grey).putShort((short) -grey).putDouble(grey / 8.0);
        }
        Mesh mesh = read(bytes.putFloat(1).put((byte) 3).putInt(2).putInt(1).putInt(0));
        assertThat(simplices(mesh)).isEqualTo("[0,1,2]");
        assertThat(mesh.values("grey")).containsExactly(10, 35, 200);
        assertThat(mesh.values("depth")).containsExactly(-10, -35, -200);
        assertThat(mesh.values("heat")).containsExactly(1.25, 4.375, 25);
        assertThatThrownBy(() -> read(bytes.position(bytes.position() - 1))).hasMessageContaining("binary data ends");
    }

    @Test
    void readsABinaryVtkGrid() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(999);
        bytes.put(("# vtk DataFile Version 2.0\nt\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 2\nORIGIN 1 2 3\n"
                        + "SPACING 2 2 5\nPOINT_DATA 4\nSCALARS air%20heat float\nLOOKUP_TABLE default\n")
                .getBytes(US_ASCII));
        Mesh mesh = read(bytes.putFloat(1).putFloat(-2).putFloat(0.5f).putFloat(Float.NaN));
        assertThat(simplices(mesh)).isEqualTo("[0,1,3][0,2,3]");
        assertThat(mesh.values("air heat")).containsExactly(1, -2, 0.5, Double.NaN);
        assertThat(mesh.position(3)).containsExactly(3, 2, 8);
    }

    @Test
    void keepsOnlyTheArraysOnPoints() {
        Mesh mesh = read(
                VTK + "FIELD f 1\nwho 1 1 string\nme\nPOINTS 4 float\n" + POINTS + "TRIANGLE_STRIPS 1 5\n4 0 1 2 3\n"
                        + "CELL_DATA 1\nSCALARS area int 1\nLOOKUP_TABLE default\n7\nPOINT_DATA 4\nVECTORS wind float\n"
                        + POINTS
                        + "FIELD f 1\nheat 1 4 double\n4 3 2 1\n");
        assertThat(mesh.values("wind_2")).containsExactly(0.1, 1.5, -2, 3);
        assertThat(mesh.values("heat")).containsExactly(4, 3, 2, 1);
        assertThatThrownBy(() -> mesh.values("area"))
                .hasMessageEndingWith("--field can be 'x', 'y', 'z', 'wind_0', 'wind_1', 'wind_2', 'heat', 'id'");
    }

    /** Two cubes in six tetrahedra each make a ball only if they split their common face alike. */
    @Test
    void neighbouringHexahedraFit() {
        Mesh mesh = read(VTK + "POINTS 12 float\n" + POINTS.repeat(3)
                + "CELLS 2 18\n8 0 1 2 3 4 5 6 7\n8 5 6 7 4 9 10 11 8\nCELL_TYPES 2\n12 12\n");
        assertThat(MeshDatasetsTest.cells(mesh)).isEqualTo("12 33 34 12");
    }

    static Stream<Arguments> brokenFiles() {
        String sixty = IntStream.range(0, 60).mapToObj(String::valueOf).collect(Collectors.joining(","));
        return Stream.of(
                arguments("", 0, "is empty"),
                arguments("OFF\n2000000000 1 0\n0 0 0\n", 3, "ends after 1 of the 2,000,000,000 vertices"),
                arguments("OFF\r\n4 1 0\r\n0 0 0\r\n0 1f 0\r\n", 4, "expected a coordinate but found '1f'"),
                arguments("OFF\n4 2 0\n" + POINTS + "3 0 1 4\n3 0 1 2\n", 7, "there is no vertex 4"),
                arguments("OFF\n4 1 0\n" + POINTS + "2000000000 0 1\n", 7, "the line ends"),
                arguments("OFF\n4 0 0\n" + POINTS, 0, "no faces"),
                arguments("v 0 0 0\nv 0 0 1\nl 0 1\n", 3, "numbers them from 1"),
                arguments("v 0 0 nan\n", 1, "not a finite number"),
                arguments(PLY.replace("vertex 4", "vertex 2000000000") + POINTS, 14, "ends after 4 of"),
                arguments(PLY + "0 0 0 0\n", 11, "more numbers than the header"),
                arguments(PLY.replace("float y", "real y"), 6, "found 'real'"),
                arguments(VTK + "POINTS 2000000000 float\n0 0 0\n", 6, "ends after 3 of the 6,000,000,000"),
                arguments(VTK + "DIMENSIONS 2000 1000 1000\n", 5, "are too many"),
                arguments(VTK + "DIMENSIONS 20 10 10\n", 5, "no POINT_DATA"),
                arguments(VTK + "POINTS 4 float\n" + POINTS + "CELLS 1 2\n1 0\nCELL_TYPES 1\n24\n", 13, "cell type 24"),
                arguments("1 2\n" + sixty, 2, "more than 30 vertices"),
                arguments("{\"simplices\": [[" + sixty + "]]}", 1, "more than 30 vertices"),
                arguments("1 2\n2 3 2\n", 2, "repeats vertex 2"),
                arguments("1 2\n2 3.5\n", 2, "found '3.5'"),
                arguments("1 2\n2 \u001b\u0007x\n", 2, "found '?'"),
                arguments("1 2\n2 3\n[3, 4]", 3, "line 1 has vertex ids without any"),
                arguments("1 / 2", 1, "found '/'"),
                arguments("[[1,2],\n[2,3]", 2, "before its last bracket"),
                arguments("[[1,2]]\n[[2,3]]", 2, "one complex"),
                arguments("[".repeat(200_000), 1, "inside a simplex"),
                arguments("{\"simplices\": " + "[".repeat(200_000), 1, "expected a vertex id"),
                arguments("{\"other\": " + "[".repeat(200_000), 1, "nested more than 64 deep"),
                arguments("{\"simplices\": [[0],\n[]]}", 2, "at least one vertex"),
                arguments("{\"simplices\": [[0,1]],\n\"values\": {\"0\": 1e999}}", 2, "a finite number"),
                arguments("{\"simplices\": [[0,1]], \"values\": {\"0\": 1}}", 0, "vertex 1 has no value"),
                arguments("{\"simplices\": [[0,1]\n[2]]}", 2, "not valid JSON"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("brokenFiles")
    void namesFileLineAndCause(String text, int line, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(folder.resolve("mesh") + (line == 0 ? ": " : ", line " + line + ": "))
                .hasMessageContaining(cause);
    }

    @Test
    void saysWhenThereIsNoFile() {
        assertThatThrownBy(() -> MeshFiles.read(folder.resolve("gone.off"), warnings::add))
                .hasMessageEndingWith("gone.off: no such file");
        assertThatThrownBy(() -> MeshFiles.read(folder, warnings::add)).hasMessageContaining("is a folder");
    }
}
