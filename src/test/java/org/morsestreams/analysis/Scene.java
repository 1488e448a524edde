package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;

/** A sensor network with planted spots. The threshold is 1, and frames count from 0. */
public final class Scene {
    /** What a sensor reads, without noise. NaN is no reading. */
    public interface Field {
        double at(int frame, double[] position);
    }

    private final List<double[]> positions;
    private final ComplexSeal seal = Analyses.network(Meshing.PLANAR, 1);
    private UnaryOperator<double[]> placed = UnaryOperator.identity();
    private double noise;

    public Scene(List<double[]> positions) {
        this.positions = positions;
        seal.setTrackFeatures(false);
        seal.setPublishGradient(false);
        seal.setSpots(defaults());
    }

    public static SpotOptions defaults() {
        return new SpotOptions(SpotKinds.BOTH, 2, 3, null, false);
    }

    /** Sensors about 1 apart, each up to {@code jitter} from its place on a grid. */
    public static List<double[]> grid(int columns, int rows, double jitter) {
        Random random = new Random(columns + rows);
        List<double[]> grid = new ArrayList<>();
        for (int i = 0; i < columns * rows; i++) {
            grid.add(new double[] {
                i % columns + jitter * random.nextDouble(-1, 1), i / columns + jitter * random.nextDouble(-1, 1)
            });
        }
        return grid;
    }

    /** A bell of height 1, whose standard deviation is 1.2. */
    public static double bump(double[] at, double x, double y) {
        return Math.exp(-(Math.pow(at[0] - x, 2) + Math.pow(at[1] - y, 2)) / (2 * 1.2 * 1.2));
    }

    public Scene seal(Consumer<ComplexSeal> change) {
        change.accept(seal);
        return this;
    }

    public Scene spots(Consumer<SpotOptions> change) {
        change.accept(seal.getSpots());
        return this;
    }

    public Scene noise(double deviation) {
        noise = deviation;
        return this;
    }

    /** Gives the sites other positions than those that the field sees. */
    public Scene placed(UnaryOperator<double[]> where) {
        placed = where;
        return this;
    }

    public Submission submission(int frames, Field field) {
        Sites sites = new Sites();
        positions.forEach(position -> sites.add(sites.size(), "s" + sites.size(), placed.apply(position)));
        Random random = new Random(frames);
        List<Reading> readings = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            for (int site = 0; site < sites.size(); site++) {
                double value = field.at(frame, positions.get(site)) + noise * random.nextGaussian();
                readings.add(new Reading(sites.name(site), Instant.ofEpochMilli(frame * Analyses.HOUR), value));
            }
        }
        return new Submission(seal, new SimplexList(), sites).readings(readings);
    }

    public List<SpotEvent> run(int frames, Field field) {
        return checked(Analyses.events(submission(frames, field)));
    }

    /** The spot events, once they are found to keep the life cycle and to match their summaries. */
    public static List<SpotEvent> checked(List<SpecificRecord> events) {
        Map<String, SpotEvent> latest = new HashMap<>();
        int inFrame = 0;
        for (SpecificRecord event : events) {
            if (event instanceof FrameSummary summary) {
                assertThat(summary.getSpots()).isEqualTo(inFrame);
                inFrame = 0;
            } else if (event instanceof SpotEvent spot) {
                inFrame++;
                assertThat(spot.getOther() == null || latest.containsKey(spot.getOther()))
                        .isTrue();
                checkStep(latest.put(spot.getSpotId(), spot), spot);
            }
        }
        return Analyses.only(SpotEvent.class, events);
    }

    private static void checkStep(SpotEvent before, SpotEvent now) {
        assertThat(before == null).isEqualTo(now.getChange() == SpotChange.STARTED);
        assertThat(now.getReason() != null).isEqualTo(now.getChange() == SpotChange.ENDED);
        if (before != null) {
            assertThat(before.getChange()).isNotEqualTo(SpotChange.ENDED);
            assertThat(now.getFrame()).isGreaterThan(before.getFrame());
            assertThat(now.getFirstFrame()).isEqualTo(before.getFirstFrame());
            if (now.getChange() != SpotChange.UPDATED) {
                assertThat(facts(now)).isEqualTo(facts(before));
            }
        }
    }

    private static List<Object> facts(SpotEvent spot) {
        return List.of(
                spot.getPosition(),
                spot.getValue(),
                spot.getStrength(),
                spot.getCentre(),
                spot.getSize(),
                spot.getLone());
    }

    /** All but the sightings, as in {@code "3 hot-1 STARTED"} and {@code "9 hot-1 ENDED FADED"}. */
    public static List<String> story(List<SpotEvent> events) {
        return events.stream()
                .filter(spot -> spot.getChange() != SpotChange.UPDATED)
                .map(spot -> (spot.getFrame() < Analyses.HOUR ? spot.getFrame() : spot.getFrame() / Analyses.HOUR)
                        + " " + spot.getSpotId() + " " + spot.getChange()
                        + (spot.getReason() == null ? "" : " " + spot.getReason())
                        + (spot.getOther() == null ? "" : " " + spot.getOther()))
                .toList();
    }
}
