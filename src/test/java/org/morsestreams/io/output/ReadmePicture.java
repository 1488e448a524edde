package org.morsestreams.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;

/** Draws docs/images/gradient.svg, or the file that it is given: made-up thermometers in a town, with noise. */
public final class ReadmePicture {
    /** Kilometres east and north, kilometres across, and degrees. */
    private static final double[][] SPOTS = {
        {-5.2, 2.4, 2.3, 6.5},
        {1.0, -3.3, 2.1, 5.2},
        {5.6, 3.0, 1.8, 3.8},
        {0.4, 3.2, 2.0, -5.0},
        {-5.0, -3.0, 2.0, -4.0},
        {6.2, -2.0, 1.8, -3.0}
    };

    private static final double SPACING_KM = 0.74;
    private static final double KM_PER_DEGREE = 111.2;

    private ReadmePicture() {}

    public static void main(String[] args) throws IOException {
        Random random = new Random(7);
        List<double[]> places = scatter(random);
        Sites sites = new Sites();
        double[] values = new double[places.size()];
        for (int site = 0; site < values.length; site++) {
            double[] place = places.get(site);
            sites.add(
                    site,
                    String.format(Locale.ROOT, "sensor %03d", site),
                    place[0] / KM_PER_DEGREE,
                    place[1] / KM_PER_DEGREE);
            double degrees = 24 + 0.35 * random.nextGaussian();
            for (double[] spot : SPOTS) {
                degrees += spot[3]
                        * Math.exp(-Math.pow(Math.hypot(place[0] - spot[0], place[1] - spot[1]) / spot[2], 2) / 1.5);
            }
            values[site] = Math.round(10 * degrees) / 10.0;
        }
        ComplexSeal seal = Analyses.network(Meshing.GEOGRAPHIC, 1.5);
        seal.setComplexId("Simulated thermometers in a town");
        seal.getSensors().setMaxEdge(3 * SPACING_KM);
        Frame frame = new Frame(Instant.parse("2026-07-01T14:00:00Z").toEpochMilli(), values, 0);
        SealedComplex town = SealedComplex.build(seal, new SimplexList(), sites, Limits.defaults());
        SvgWriter.write(
                town.analyse(frame, Tracks.startingAt(1)),
                sites,
                Path.of(args.length > 0 ? args[0] : "docs/images/gradient.svg"));
    }

    /** Random places in a rounded oblong, no two of them close together. */
    private static List<double[]> scatter(Random random) {
        List<double[]> places = new ArrayList<>();
        for (int attempt = 0; attempt < 60_000; attempt++) {
            double east = random.nextDouble(-10, 10);
            double north = random.nextDouble(-7, 7);
            if (Math.pow(east / 10, 4) + Math.pow(north / 7, 4) < 1
                    && places.stream().allMatch(other -> Math.hypot(other[0] - east, other[1] - north) > SPACING_KM)) {
                places.add(new double[] {east, north});
            }
        }
        return places;
    }
}
