package org.morsestreams.io.mesh;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Saved;

class ValuesFileTest {
    @TempDir
    Path folder;

    /** Vertices 1, 3 and 4; vertex 2 is listed and unused. */
    private Mesh mesh;

    @BeforeEach
    void readMesh() {
        mesh = MeshFiles.read(
                Saved.PLAIN.write(folder.resolve("a.obj"), "v 0 0 0\n".repeat(4) + "f 1 3 4\n"), note -> {});
    }

    private Path file(String text) {
        return Saved.PLAIN.write(folder.resolve("values"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5\n9\n-2.25\nNaN\n",
                "0,5\n9\n-2,25\nNA\n",
                "# made by hand\nair température\n0.5 # first\n\n9\n-2.25\nnull\n",
                "1 4\n0.5\n9\n-2.25\nnan\n",
                "4 nan\n3 -2.25\n1 0.5\n",
                "1,0.5\n2,9\n3,-2.25\n4,\n",
                "id,v\n1,0.5\n2,\"1,234.5\"\n3,-2.25\n4,#DIV/0!\nTotal,3\n",
                "Export\nID;Heat\n1;0,5\n3;-2,25\n4;\nEOF\n",
                "value\tnote\tvertex\n0.5\tok\t1\n-2.25\tok\t3\nNA\tbad\t4\n",
                "x,y,Value\n0,0,0.5\n0,0,9\n0,0,-2.25\n0,0,\n"
            })
    void givesTheSameValues(String text) {
        for (Saved saved : Saved.values()) {
            assertThat(mesh.values(saved.write(folder.resolve("values"), text), note -> {}))
                    .as("%s", saved)
                    .containsExactly(0.5, -2.25, Double.NaN);
        }
    }

    @Test
    void readsABinaryMatrix() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(40).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("0 0\n1 4\n".getBytes(US_ASCII))
                .putDouble(0.1)
                .putDouble(2)
                .putDouble(3)
                .putDouble(4);
        assertThat(mesh.values(Files.write(folder.resolve("a.dmat"), bytes.array()), note -> {}))
                .containsExactly(0.1, 3, 4);
    }

    @Test
    void asksWhichColumn() {
        Path file = file("id,heat,damp\n1,1,4\n3,2,5\n4,3,6\n");
        assertThatThrownBy(() -> mesh.values(file, note -> {})).hasMessageContainingAll("--value-column", "'damp'");
        assertThat(mesh.values(file, "Damp", note -> {})).containsExactly(4, 5, 6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/2/3|has 3 values, but the complex's file has 4 vertices",
                "1/2/x/4|line 3: expected a finite number",
                "1/2/inf/4|line 3: expected a finite number",
                "1 1/3 1/1 2/4 1|line 3: vertex 1 has a second, different value",
                "0 1/1 1/2 1/3 1|no value for vertex 4",
                "1;1,234/3;2/4;3|line 1: the mark in '1,234'"
            })
    void refusesWhatDoesNotFit(String lines, String cause) {
        assertThatThrownBy(() -> mesh.values(file(lines.replace('/', '\n')), note -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
