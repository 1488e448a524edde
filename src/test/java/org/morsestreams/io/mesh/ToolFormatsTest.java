package org.morsestreams.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Saved;

/** VTK XML, STL and Gmsh on small files, with their faults. {@code MeshToolsTest} has those that the tools write. */
class ToolFormatsTest {
    private static final String GMSH =
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 1 \"a # b\"\n$EndPhysicalNames\n"
                    + "$Nodes\n5\n30 1 1 -2\n10 0 0 0.1\n20 1 0 1.5\n40 0 1 3\n50 9 9 9\n$EndNodes\n"
                    + "$Elements\n2\n1 15 2 0 5 50\n2 3 2 0 1 10 20 30 40\n$EndElements\n";
    private static final String STL =
            "solid a b\nfacet normal -1.#IND 0 0\nouter loop\nvertex 0 0 0.1\nvertex 1 0 1.5\nvertex 1 1 -2\nendloop\nendfacet\n"
                    + "facet normal 0 0 1\nouter loop\nvertex -0 0 1e-1\nvertex 1 1 -2\nvertex 0 1 3\nendloop\nendfacet\nendsolid a b\n";
    private static final String VTP =
            "<?xml version='1.0'?>\n<VTKFile type='PolyData'><PolyData>\n<Piece NumberOfPoints='4' NumberOfPolys='1'>\n"
                    + "<Points><DataArray type='Float32' NumberOfComponents='3' format='ascii'>0 0 0.1 1 0 1.5\n1 1 -2 0 1 3<Key>7</Key></DataArray></Points>\n"
                    + "<Polys><DataArray type='Int32' Name='connectivity'>0 1 2 3</DataArray><DataArray type='Int32' Name='offsets'>4</DataArray></Polys>\n"
                    + "</Piece></PolyData></VTKFile>\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Mesh read(byte[] bytes) throws IOException {
        return MeshFiles.read(Files.write(folder.resolve("mesh"), bytes), warnings::add);
    }

    private Mesh read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void assertSquare(Mesh mesh) {
        assertThat(MeshDatasetsTest.cells(mesh)).isEqualTo("4 5 2");
        assertThat(mesh.values("z")).containsExactly(new double[] {0.1, 1.5, -2, 3}, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {GMSH, STL, VTP})
    void aSquareIsTheSameHoweverItIsSaved(String text) throws IOException {
        for (Saved saved : Saved.values()) {
            assertSquare(MeshFiles.read(saved.write(folder.resolve("mesh"), text), warnings::add));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        assertSquare(read(packed.toByteArray()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solid part", "ply", "", "S\0T\0L\0"})
    void binaryStlMayHaveAnyTitle(String title) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN).put(title.getBytes(StandardCharsets.UTF_8));
        bytes.position(80).putInt(2);
        for (float[] corners : new float[][] {{0, 0, 0.1f, 1, 0, 1.5f, 1, 1, -2}, {0, 0, 0.1f, 1, 1, -2, 0, 1, 3}}) {
            bytes.position(bytes.position() + 12).asFloatBuffer().put(corners);
            bytes.position(bytes.position() + 38);
        }
        assertSquare(read(bytes.array()));
    }

    @Test
    void gmshKeepsItsTagsAndItsTimeSteps() throws IOException {
        String step = "$NodeData\n1\n\"air heat\"\n1\n0.5\n3\n%d\n1\n2\n40 %d\n10 7\n$EndNodeData\n";
        Mesh mesh = read(GMSH + step.formatted(0, 8) + step.formatted(1, 9));
        assertThat(mesh.vertexIds()).containsExactly(10, 20, 30, 40);
        assertThat(mesh.values("air heat")).containsExactly(7, Double.NaN, Double.NaN, 8);
        assertThat(mesh.values("air heat@1")).endsWith(9);
        assertThat(String.join("\n", warnings)).contains("first of several time steps", "left out 1 vertex");
    }

    @Test
    void aFaceOfASolidIsSplitAsTheSolidIs() throws IOException {
        Mesh mesh = read("# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 float\n"
                + "0 0 0\n".repeat(8) + "CELLS 2 14\n4 1 2 3 0\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 2\n9 12\n");
        assertThat(MeshDatasetsTest.cells(mesh)).isEqualTo("8 19 18 6");
    }

    private static String packedImage(int declaredBytes) throws IOException {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(block)) {
            out.write(new byte[] {1, 2, 3, -4});
        }
        ByteBuffer sizes = ByteBuffer.allocate(16)
                .putInt(1)
                .putInt(declaredBytes)
                .putInt(0)
                .putInt(block.size());
        Base64.Encoder base64 = Base64.getEncoder();
        return "<VTKFile type='ImageData' byte_order='BigEndian' compressor='vtkZLibDataCompressor'><ImageData Origin='1 1 0' Spacing='2 3 1'>"
                + "<Piece Extent='1 2 0 1 0 0'><PointData><DataArray type='Int8' Name='é' format='appended' offset='0'/></PointData></Piece></ImageData>"
                + "<AppendedData encoding='base64'>\n _" + base64.encodeToString(sizes.array())
                + base64.encodeToString(block.toByteArray()) + "\n</AppendedData></VTKFile>";
    }

    @Test
    void readsAPackedImage() throws IOException {
        Mesh mesh = read(packedImage(4));
        assertThat(mesh.values("é")).containsExactly(1, 2, 3, -4);
        assertThat(mesh.position(3)).containsExactly(5, 4, 0);
    }

    static Stream<Arguments> brokenFiles() throws IOException {
        return Stream.of(
                Arguments.of(packedImage(5), "is damaged or cut short"),
                Arguments.of(packedImage(2_000_000_000), "more than 200 times its size"),
                Arguments.of(packedImage(4).replace("ZLib", "LZ4"), "save it with zlib"),
                Arguments.of(VTP.replace("<VTKFile", "<!DOCTYPE a [<!ENTITY e SYSTEM 'other'>]><VTKFile"), "DOCTYPE"),
                Arguments.of(VTP.replace("Points='4'", "Points='2000000000'"), "has 12 numbers, not 6000000000"),
                Arguments.of(VTP.replace(">0 1 2 3<", ">0 1 2 4<"), "line 6: the array 'connectivity' has 4.0"),
                Arguments.of(VTP.substring(0, 300), "not valid XML"),
                Arguments.of(VTP.replace("type='PolyData'", "type='PPolyData'"), "save it as one .vtu"),
                Arguments.of("<html></html>", "not a VTK file"),
                Arguments.of(STL.substring(0, STL.lastIndexOf("endloop")), "ends inside a facet"),
                Arguments.of(GMSH.replace("2.2 0", "4 0"), "version 4.0 is not read"),
                Arguments.of(GMSH.replace("30 40\n", "30 41\n"), "vertex 41, which the file does not list"),
                Arguments.of(GMSH.replace("\n5\n", "\n4\n"), "expected $endnodes"),
                Arguments.of(GMSH.replace("20 1 0", "10 1 0"), "line 12: node 10 is listed twice"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("brokenFiles")
    void namesTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }
}
