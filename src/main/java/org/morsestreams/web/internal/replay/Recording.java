package org.morsestreams.web.internal.replay;

import com.carrotsearch.hppc.IntArrayList;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CurrentSpot;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;

/**
 * Gathers a run's frames and spots in the form that page/recording.js reads: the length of a JSON header, the header
 * padded to whole words, and then each frame's words. A word is a little-endian int or float.
 */
public final class Recording implements Consumer<FrameResult> {
    /** Even if nothing of it can be compressed, this is 8 MB in the page. */
    public static final long MOST_FRAME_BYTES = 6_000_000;

    private static final int MOST_VERTICES = 100_000;
    private static final long MOST_CELLS = 1_000_000;
    private static final int IS_SEEN = 1;
    private static final int IS_LONE = 2;
    private static final int IS_MERGED = 4;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ComplexSeal seal;
    private final Sites sites;
    private final ZoneId zone;
    private final KeptFrames frames;
    private final SpotLives spots = new SpotLives();

    /** Null if there is no map, for the reason in {@link #whyNoMap}. */
    private final @Nullable HasseDiagram whole;

    private String whyNoMap = "";
    private final List<DrawnCells> cells = new ArrayList<>();
    private @Nullable BitSet lastLive;
    private final IntArrayList lastDifference = new IntArrayList();

    /** @param zone in which times are shown */
    public Recording(Submission submission, Limits limits, ZoneId zone, long mostFrameBytes) {
        this.seal = submission.seal();
        this.sites = submission.sites();
        this.zone = zone;
        this.frames = new KeptFrames(mostFrameBytes);
        this.whole = wholeMesh(submission, limits);
        if (whole != null) {
            cells.addAll(List.of(new DrawnCells(whole, 2), new DrawnCells(whole, 1)));
        }
    }

    private @Nullable HasseDiagram wholeMesh(Submission submission, Limits limits) {
        whyNoMap = String.format(
                Locale.ROOT, "there is no map of over %,d vertices or %,d cells", MOST_VERTICES, MOST_CELLS);
        if (sites.size() > MOST_VERTICES || submission.simplices().size() > MOST_CELLS) {
            return null;
        }
        submission.check(limits);
        ComplexSeal plain = ComplexSeal.newBuilder(seal)
                .setPersistence(null)
                .setAlgorithm(Algorithm.RIGHT_CHILD)
                .setTrackFeatures(false)
                .setSpots(null)
                .build();
        SealedComplex complex = SealedComplex.build(plain, submission.simplices(), sites, limits);
        HasseDiagram given = complex.diagram();
        if (complex.cells() > MOST_CELLS) {
            return null;
        }
        whyNoMap = "there is no map, since not every vertex has a position";
        if (IntStream.range(0, given.vertexCount())
                .anyMatch(vertex -> sites.position(sites.withId(given.vertexId(vertex))).length == 0)) {
            return null;
        }
        Frame allLive = new Frame(0, new double[given.vertexCount()], 0);
        return complex.analyse(allLive, Tracks.startingAt(1)).gradient().diagram();
    }

    @Override
    public void accept(FrameResult result) {
        double strongest = 0;
        for (int index = 0; seal.getSpots() != null && index < result.spots().size(); index++) {
            strongest = Math.max(strongest, spots.add(result.spots().event(index)));
        }
        frames.offer(result.frame().number(), strongest, () -> words(result));
    }

    /** The spots, and then for a map the values and how the triangles and edges differ from the whole mesh's. */
    private int[] words(FrameResult result) {
        IntArrayList words = new IntArrayList();
        List<CurrentSpot> alive =
                seal.getSpots() == null ? List.of() : result.spots().current().getSpots();
        words.add(alive.size());
        for (CurrentSpot spot : alive) {
            int flags = (spot.getLastFrame() == result.frame().number() ? IS_SEEN : 0)
                    | (spot.getLone() ? IS_LONE : 0)
                    | (spot.getOther() != null ? IS_MERGED : 0);
            words.add(spots.numberOf(spot.getSpotId()), placeOf(spot.getVertex()), spot.getSize(), flags);
            words.add(word(spot.getValue()), word(spot.getStrength()));
        }
        if (whole != null) {
            double[] values = result.frame().values();
            BitSet live = new BitSet();
            for (int vertex = 0; vertex < values.length; vertex++) {
                words.add(word(values[vertex]));
                live.set(vertex, !Double.isNaN(values[vertex]));
            }
            if (!live.equals(lastLive)) {
                lastLive = live;
                lastDifference.clear();
                cells.forEach(drawn -> drawn.addDifference(result.gradient().diagram(), live, lastDifference));
            }
            words.addAll(lastDifference);
        }
        return words.toArray();
    }

    /** A float has more digits than the page shows. */
    private static int word(double value) {
        return Float.floatToIntBits((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
    }

    private int placeOf(long vertexId) {
        return whole == null ? -1 : whole.vertex(vertexId);
    }

    /** What the page leaves out. It says so itself too. */
    public List<String> omissions() {
        List<String> omissions = new ArrayList<>();
        if (frames.kept().size() < frames.offered()) {
            omissions.add(String.format(
                    Locale.ROOT,
                    "the page is thinned to %,d of the %,d frames, to stay small%s",
                    frames.kept().size(),
                    frames.offered(),
                    seal.getSpots() == null
                            ? ""
                            : "; of neighbouring frames it keeps the one with the strongest spot"));
        }
        if (spots.size() > SpotLives.MOST_SPOTS) {
            omissions.add(String.format(
                    Locale.ROOT, "it shows the strongest %,d of %,d spots", SpotLives.MOST_SPOTS, spots.size()));
        }
        if (whole == null) {
            omissions.add(whyNoMap);
        }
        if (seal.getSpots() == null) {
            omissions.add("spots were not looked for; to see them, add --spots and --persistence P");
        }
        return omissions;
    }

    void writeTo(OutputStream out) throws IOException {
        byte[] header = JSON.writeValueAsBytes(header());
        write(new int[] {header.length}, out);
        out.write(Arrays.copyOf(header, (header.length + 3) / 4 * 4));
        for (KeptFrames.Kept frame : frames.kept()) {
            write(frame.words(), out);
        }
    }

    private static void write(int[] words, OutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words);
        out.write(bytes.array());
    }

    private ObjectNode header() {
        ObjectNode header = JSON.createObjectNode()
                .put("complexId", seal.getComplexId())
                .put("persistence", seal.getPersistence())
                .put("hasSpots", seal.getSpots() != null)
                .put("frameCount", frames.offered())
                .put("spotCount", spots.size())
                .put("zone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
                .putPOJO("omissions", omissions());
        SensorOptions sensors = seal.getSensors();
        if (sensors != null) {
            header.putObject("sensors")
                    .put("windowMs", sensors.getWindowMs())
                    .put("meshing", sensors.getMeshing().name())
                    .put("spatial", sensors.getSpatial());
            addOffsets(header.putArray("offsets"));
        }
        ArrayNode numbers = header.putArray("frames");
        ArrayNode lengths = header.putArray("lengths");
        for (KeptFrames.Kept frame : frames.kept()) {
            numbers.add(frame.number());
            lengths.add(frame.words().length);
        }
        spots.addTo(header.putArray("spots"), this::placeOf);
        if (whole != null) {
            addLayout(whole, header.putObject("layout"));
        }
        return header;
    }

    /** Each time from which the zone has another offset, with that offset. */
    private void addOffsets(ArrayNode offsets) {
        int last = Integer.MIN_VALUE;
        for (KeptFrames.Kept frame : frames.kept()) {
            int offset = zone.getRules()
                    .getOffset(Instant.ofEpochMilli(frame.number()))
                    .getTotalSeconds();
            if (offset != last) {
                offsets.addArray().add(frame.number()).add(1000L * offset);
            }
            last = offset;
        }
    }

    private void addLayout(HasseDiagram mesh, ObjectNode layout) {
        ArrayNode ids = layout.putArray("ids");
        ArrayNode names = layout.putArray("names");
        ArrayNode positions = layout.putArray("positions");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            int site = sites.withId(mesh.vertexId(vertex));
            ids.add(Long.toString(mesh.vertexId(vertex)));
            names.add(sites.name(site));
            positions.addPOJO(sites.position(site));
        }
        layout.putPOJO("triangles", cells.get(0).corners())
                .putPOJO("edges", cells.get(1).corners());
    }
}
