package org.morsestreams.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.frame;
import static org.morsestreams.analysis.Analyses.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.sensor.Sites;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class SvgWriterTest {
    @TempDir
    private Path folder;

    private Document picture;

    private static Sites sites(int count, IntFunction<double[]> position) {
        Sites sites = new Sites();
        IntStream.range(0, count).forEach(id -> sites.add(id, "s" + id, position.apply(id)));
        return sites;
    }

    private String draw(FrameResult result, Sites sites) throws Exception {
        Path file = folder.resolve("picture.svg");
        SvgWriter.write(result, sites, file);
        picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        return String.join(" ", select("//text"));
    }

    private List<String> select(String xpath) throws Exception {
        NodeList nodes =
                (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, picture, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    /** The number of separate figures in some paths. */
    private long figures(String paths) throws Exception {
        return String.join("", select(paths + "/@d"))
                .chars()
                .filter(c -> c == 'M')
                .count();
    }

    @Test
    void aFlatMeshShowsEveryArrowAndCriticalCell() throws Exception {
        Sites sites = sites(9, id -> new double[] {id % 3, id / 3});
        // A hill in the middle: 33 cells, of which a minimum, a pass on the rim and the top are critical.
        double[] values = {0, 1, 2, 7, 9, 3, 6, 5, 4};
        String text = draw(frame(options(0.0), Complexes.grid(3, 3), sites, id -> values[(int) id]), sites);
        assertThat(figures("//path[@class='critical']")).isEqualTo(3);
        assertThat(figures("//g[@class='arrows']/path")).isEqualTo(15);
        assertThat(text).contains("1 low point", "1 pass", "1 high point");
    }

    @Test
    void theDiagramHasAllPairsWithOrWithoutAThreshold() throws Exception {
        double[] values = {0, 9, 8, 10, 1, 11};
        Sites none = new Sites();
        assertThat(draw(frame(options(2.0), Complexes.path(5), none, id -> values[(int) id]), none))
                .contains("threshold 2");
        assertThat(List.of(
                        figures("//path[@class='lasting']"),
                        figures("//path[@class='noise']"),
                        figures("//path[@class='threshold']")))
                .containsExactly(2L, 1L, 1L);
        assertThat(draw(frame(options(null), Complexes.path(5), none, id -> values[(int) id]), none))
                .contains("No threshold");
        assertThat(List.of(figures("//path[@class='lasting']"), figures("//path[@class='threshold']")))
                .containsExactly(3L, 0L);
    }

    @Test
    void aSmallComplexWithoutPositionsIsItsHasseDiagram() throws Exception {
        draw(frame(options(null), Complexes.simplex(2), new Sites(), id -> id), new Sites());
        assertThat(select("//g[@class='critical']/title")).containsExactly("[0]: 0.0");
        assertThat(select("//g[@class='tail']/title")).containsExactly("[1]: 1.0", "[2]: 2.0", "[1, 2]: 2.0");
        assertThat(select("//g[@class='head']/title")).containsExactly("[0, 1]: 1.0", "[0, 2]: 2.0", "[0, 1, 2]: 2.0");
    }

    @Test
    void whatLiesBehindASurfaceIsHidden() throws Exception {
        double[][] corners = {{-9, -9, 1}, {9, -9, 1}, {0, 9, 1}, {-1, -1, 0}, {1, -1, 0}, {0, 1, 0}};
        Sites sites = sites(6, id -> corners[id]);
        assertThat(draw(frame(options(null), Complexes.digits("012 345"), sites, id -> id), sites))
                .contains("1 critical cell is hidden");
        assertThat(figures("//path[@class='critical']")).isOne();
        assertThat(figures("//g[@class='arrows']/path")).isEqualTo(3);
    }

    @Test
    void aNetworkAcrossTheDateLineIsOneMapWithItsSpotsNamed() throws Exception {
        Sites sites = sites(3, id -> new double[][] {{179.9, 60}, {-179.9, 60}, {180, 60.1}}[id]);
        assertThat(draw(frame(Analyses.network(Meshing.GEOGRAPHIC, 1), new long[0][], sites, id -> 10 * id), sites))
                .contains("s2: 20", "s0: 0", " 2 km", "3 sensors");
    }

    @Test
    void namesStayText() throws Exception {
        Sites sites = new Sites();
        sites.add(0, "<script>a</script>'&%s", 0, 0);
        sites.add(1, "\0\ud800]]>北京", 1, 1);
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 0);
        seal.setComplexId("</title><script/>");
        assertThat(draw(frame(seal, new long[0][], sites, id -> id), sites))
                .contains("</title><script/>", "<script>a</script>'&%s", "\ufffd\ufffd]]>北京");
        assertThat(select("//script")).isEmpty();
    }

    @Test
    void aLargeMeshStaysSmallAndSaysWhatIsLeftOut() throws Exception {
        Sites sites = sites(250 * 250, id -> new double[] {id % 250, id / 250});
        Random random = new Random(1);
        assertThat(draw(frame(options(0.0), Complexes.grid(250, 250), sites, id -> random.nextDouble()), sites))
                .contains("arrows are too many", "1,500 are drawn, the most persistent", "share a sign");
        assertThat(Files.size(folder.resolve("picture.svg"))).isLessThan(3_000_000);
    }

    @Test
    void oddComplexesValuesAndPositionsAllGiveAPictureOnItsPage() throws Exception {
        double[] odd = {
            0, 1, Math.nextUp(1.0), Double.MIN_VALUE, 1e-300, Double.MAX_VALUE, -Double.MAX_VALUE, Double.NaN
        };
        Random random = new Random(8);
        for (int round = 0; round < Integer.getInteger("odd.pictures", 60); round++) {
            double[] few = random.ints(1 + random.nextInt(3), 0, odd.length)
                    .mapToDouble(i -> odd[i])
                    .toArray();
            double[] places = random.ints(1 + random.nextInt(3), 0, odd.length - 1)
                    .mapToDouble(i -> odd[i])
                    .toArray();
            int axes = 2 + random.nextInt(2);
            Sites sites = sites(
                    random.nextBoolean() ? 200 : 0,
                    id -> random.ints(axes, 0, places.length)
                            .mapToDouble(i -> places[i])
                            .toArray());
            ComplexSeal seal = options(new double[] {0, 1, Double.POSITIVE_INFINITY}[random.nextInt(3)]);
            seal.setAlgorithm(Algorithm.values()[random.nextInt(3)]);
            seal.setTrackFeatures(random.nextBoolean());
            long[][] simplices = Complexes.random(random, 200, random.nextBoolean() ? 2 : 60, random.nextInt(5));
            FrameResult result = frame(seal, simplices, sites, id -> few[random.nextInt(few.length)]);
            assertThat(draw(result, sites)).doesNotContain("NaN", "Infinity");
            assertThat(select("//@d | //@x | //@y | //@width | //@height").stream()
                            .flatMap(numbers -> Arrays.stream(numbers.split("[ A-Za-z]+")))
                            .filter(number -> !number.isEmpty()))
                    .as("round %d", round)
                    .allMatch(number -> Math.abs(Double.parseDouble(number)) < 3_000);
            VtkWriter.write(result, sites, folder.resolve("picture.vtk"));
        }
    }

    @Test
    void aFrameWithoutValuesSaysSo() throws Exception {
        assertThat(draw(frame(options(0.0), Complexes.path(2), new Sites(), id -> Double.NaN), new Sites()))
                .contains("Nothing to draw", "3 that have no value");
    }

    @Test
    void theReadmesPictureFindsThePlantedSpots() throws Exception {
        Path file = folder.resolve("readme.svg");
        ReadmePicture.main(new String[] {file.toString()});
        picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(select("//text[starts-with(., 'sensor ')]")).hasSize(6);
    }
}
