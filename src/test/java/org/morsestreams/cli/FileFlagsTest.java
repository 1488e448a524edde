package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFlagsTest {
    /** Two triangles of a square that share no vertex. One seam point is off by rounding, and differs in value. */
    private static final String SOUP = "ply\nformat ascii 1.0\nelement vertex 6\nproperty double x\nproperty double y\n"
            + "property double t\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n"
            + "0 0 1\n1 0 2\n0.3 1 8\n0 0 1\n0.30000000000000004 1 6\n-1 1 %s\n3 0 1 2\n3 3 4 5\n";

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("input"), text);
    }

    @Test
    void pointsThatCoincideAreCountedAndCanBeJoined() throws IOException {
        Path soup = write(SOUP.formatted(3));
        Outcome apart = Outcome.of("analyze", soup, "--field", "t").succeeded();
        assertThat(apart.err()).contains("2 points coincide", "--merge-points");
        assertThat(apart.out()).contains("6 vertices");
        Outcome joined = Outcome.of(
                "analyze",
                soup,
                "--field",
                "t",
                "--merge-points",
                "--persistence",
                0,
                "--features",
                "--format",
                "json");
        assertThat(joined.err()).contains("merged 2 points", "the mean at 1 position");
        assertThat(joined.events("FrameSummary").get(0).get("cells")).hasToString("[4,5,2]");
        assertThat(joined.events("FeatureEvent").stream()
                        .map(event -> event.get("value").asDouble()))
                .containsExactlyInAnyOrder(1.0, 7.0);
    }

    @Test
    void aMeshsFillValueIsNamedAndCanBeSkipped() throws IOException {
        Path ocean = write(SOUP.formatted("9.969209968386869e36"));
        assertThat(Outcome.of("analyze", ocean, "--field", "t").succeeded().err())
                .contains("--missing 9.96921e36");
        Outcome skipped = Outcome.of("analyze", ocean, "--field", "t", "--missing", "9.97e36", "--format", "json");
        assertThat(skipped.events("FrameSummary").get(0).get("missing").asInt()).isEqualTo(1);
    }

    @Test
    void oneTableMayHoldPositionsAndSeveralQuantities() throws IOException {
        Path table = write("site,x,y,time,parameter,value\n"
                + "a,0,0,2023-07-19,o3,1\nb,1,0,2023-07-19,o3,5\nc,0,1,2023-07-19,o3,3\na,0,0,2023-07-19,no2,9\n");
        Outcome.of("analyze", "--readings", table, "--window", "1d").failed(2, "'o3', 'no2'", "--where parameter=o3");
        Outcome.of("analyze", "--readings", table, "--window", "1d", "--where", "o3")
                .failed(2, "COLUMN=TEXT");
        Outcome ozone = Outcome.of(
                "analyze", "--readings", table, "--window", "1d", "--where", "parameter=O3", "--format", "json");
        assertThat(ozone.events("FrameSummary").get(0).get("cells")).hasToString("[3,3,1]");
        assertThat(ozone.err())
                .hasLineCount(2)
                .contains(
                        "read 3 readings of 3 sensors",
                        "sensor: 'site'; time: 'time'; zone: UTC by default; value: 'value'");
    }
}
