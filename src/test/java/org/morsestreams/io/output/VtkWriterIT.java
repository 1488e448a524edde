package org.morsestreams.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.frame;
import static org.morsestreams.analysis.Analyses.options;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.sensor.Sites;

/** Reads the files back with Debian's python3-meshio. */
@Tag("interop")
class VtkWriterIT {
    private static final String READER = """
            import json, sys, meshio
            mesh = meshio.read(sys.argv[1])
            found = {name: data.ravel().tolist() for name, data in mesh.point_data.items()}
            found.update({name: [x for b in blocks for x in b.ravel().tolist()] for name, blocks in mesh.cell_data.items()})
            found["x"] = mesh.points[:, 0].tolist()
            found["blocks"] = ["%d %s" % (len(block.data), block.type) for block in mesh.cells]
            found["corners"] = [cell for block in mesh.cells for cell in block.data.tolist()]
            json.dump(found, sys.stdout)
            """;

    @TempDir
    private Path folder;

    private Map<String, List<Object>> readBack(FrameResult result, Sites sites) throws Exception {
        Path file = folder.resolve("frame.vtk");
        VtkWriter.write(result, sites, file);
        Process python = new ProcessBuilder("/usr/bin/python3", "-c", READER, file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] json = python.getInputStream().readAllBytes();
        assertThat(python.waitFor()).isZero();
        return new ObjectMapper().readValue(json, new TypeReference<>() {});
    }

    @Test
    void twoValleysComeBackInFull() throws Exception {
        long big = 1L << 52;
        Sites sites = new Sites();
        sites.add(0, null, 0, 0);
        sites.add(1, null, 2, 0);
        sites.add(big, null, 6, 0);
        Map<String, List<Object>> file = readBack(
                frame(options(0.0), new long[][] {{0, 1}, {1, big}}, sites, id -> id == 0 ? 1 : id == 1 ? 9 : 4),
                sites);
        assertThat(file.get("part")).containsExactly(0, 0, 1, 2, 2, 2);
        assertThat(file.get("corners")).hasToString("[[0, 1], [1, 2], [3, 7], [4], [5], [6]]");
        assertThat(file.get("dimension")).containsExactly(1, 1, 0, 0, 0, 1);
        assertThat(file.get("essential")).containsExactly(0, 0, 0, 1, 0, 0);
        assertThat(file.get("persistence")).containsExactly(-1.0, -1.0, -1.0, 8.0, 5.0, 5.0);
        assertThat(file.get("x")).containsExactly(0.0, 2.0, 6.0, 2.0, 0.0, 6.0, 4.0, 1.0);
        assertThat(file.get("arrow").subList(9, 12)).containsExactly(-1.0, 0.0, 0.0);
        assertThat(file.get("value")).startsWith(1.0, 9.0, 4.0);
        assertThat(file.get("basin")).startsWith(0, 0, 1);
        assertThat(file.get("peak_basin")).containsOnly(0);
        assertThat(file.get("vertex_id")).startsWith(0.0, 1.0, (double) big);
    }

    @Test
    void anyDimensionIsReadAlsoWithoutPositions() throws Exception {
        Sites none = new Sites();
        assertThat(readBack(frame(options(null), Complexes.digits("0123 345 56 7"), none, id -> id), none)
                        .get("blocks"))
                .containsExactly("1 vertex", "1 line", "1 triangle", "1 tetra", "11 line", "2 vertex");
        assertThat(readBack(frame(options(null), Complexes.sphere(5), none, id -> id), none)
                        .get("blocks"))
                .containsExactly("35 tetra", "62 line", "2 vertex");
    }
}
