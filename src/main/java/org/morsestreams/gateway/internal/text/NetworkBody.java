package org.morsestreams.gateway.internal.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.io.Messages;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.WindowRule;

/** A sensor network as JSON: its sites, and its options under the names of their flags. */
public final class NetworkBody {
    private static final List<String> SPOT_FIELDS = List.of("only", "confirm", "gap", "reach", "detrend");
    private static final List<String> FIELDS = List.of(
            ("sites meshing window persistence grace hold idle aggregate max-edge spatial spots only confirm gap reach"
                            + " detrend features algorithm no-gradient")
                    .split(" "));

    private final OptionFields options = new OptionFields(FIELDS);
    private SortedMap<String, double[]> sites = new TreeMap<>();

    private NetworkBody() {}

    /** The network at revision 0. */
    public static Submission read(String complexId, InputStream in, Limits limits) throws IOException {
        NetworkBody body = JsonText.read(in, json -> new NetworkBody().fill(json, new ReadingParts(limits)));
        SensorOptions sensors = body.sensors();
        Sites numbered = body.numberedSites(sensors);
        return new Submission(body.seal(complexId, sensors), new SimplexList(), numbered);
    }

    private NetworkBody fill(JsonParser json, ReadingParts parts) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw JsonText.expected("an object with sites, window and persistence", json);
        }
        while (json.nextToken() != JsonToken.END_OBJECT) {
            String name = json.currentName();
            json.nextToken();
            if (name.equals("sites")) {
                require(sites.isEmpty(), "sites: it is given twice");
                sites = SitesJson.read(json, parts);
            } else {
                options.add(name, json);
            }
        }
        require(!sites.isEmpty(), "sites: give at least one, such as {\"name\": \"a\", \"position\": [0, 0]}");
        return this;
    }

    private SensorOptions sensors() {
        Long window = options.millis("window", 1, WindowRule.LONGEST_MS);
        if (window == null) {
            throw new BadInputException("window: give the length of a frame, such as \"1m\"");
        }
        return SensorOptions.newBuilder()
                .setWindowMs(window)
                .setGraceMs(Objects.requireNonNullElse(options.millis("grace", 0, WindowRule.LONGEST_MS), 0L))
                .setHoldMs(Objects.requireNonNullElse(options.millis("hold", 0, WindowRule.LONGEST_MS), 0L))
                .setIdleMs(options.millis("idle", 1, WindowRule.LONGEST_MS))
                .setAggregate(options.choice("aggregate", List.of(Aggregate.values()), Aggregate.LAST))
                .setMeshing(options.choice("meshing", List.of(Meshing.PLANAR, Meshing.GEOGRAPHIC), Meshing.PLANAR))
                .setMaxEdge(options.number("max-edge", false))
                .setSpatial(options.flag("spatial", false))
                .build();
    }

    private Sites numberedSites(SensorOptions sensors) {
        boolean isGeographic = sensors.getMeshing() == Meshing.GEOGRAPHIC;
        require(
                !isGeographic || !sensors.getSpatial(),
                "spatial: it needs PLANAR meshing, with x, y and z in one unit");
        Sites numbered = new Sites();
        sites.forEach((name, position) -> {
            if (isGeographic && (Math.abs(position[1]) > 90 || Math.abs(position[0]) > 360)) {
                throw badPosition(name, "is not on the globe; give longitude, then latitude, in degrees");
            }
            if (sensors.getSpatial() && position.length < 3) {
                throw badPosition(name, "has no z, which spatial needs");
            }
            numbered.add(numbered.size(), name, position);
        });
        return numbered;
    }

    private static BadInputException badPosition(String name, String fault) {
        return new BadInputException("sites: the position of " + Messages.quote(name) + " " + fault);
    }

    private ComplexSeal seal(String complexId, SensorOptions sensors) {
        SpotOptions spots = spots();
        boolean features = options.flag("features", false);
        Algorithm algorithm = options.choice("algorithm", List.of(Algorithm.values()), Algorithm.RIGHT_CHILD);
        Double threshold = options.number("persistence", spots == null);
        require(
                threshold != null || (spots == null && !features && algorithm != Algorithm.EXTRACT),
                "persistence: give the threshold that tells spots from noise, in the unit of the values");
        return ComplexSeal.newBuilder()
                .setComplexId(complexId)
                .setSimplexCount(0)
                .setPersistence(threshold)
                .setAlgorithm(algorithm)
                .setPublishGradient(!options.flag("no-gradient", false))
                .setTrackFeatures(features)
                .setSensors(sensors)
                .setSpots(spots)
                .build();
    }

    private @Nullable SpotOptions spots() {
        if (!options.flag("spots", true)) {
            SPOT_FIELDS.forEach(
                    name -> require(!options.has(name), name + ": it is an option of spots, which are off"));
            return null;
        }
        SpotOptions usual = SpotOptions.newBuilder().build();
        return new SpotOptions(
                options.choice("only", List.of(SpotKinds.HOT, SpotKinds.COLD), SpotKinds.BOTH),
                options.count("confirm", 1, usual.getConfirmFrames()),
                options.count("gap", 0, usual.getGapFrames()),
                options.number("reach", false),
                options.flag("detrend", false));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }
}
