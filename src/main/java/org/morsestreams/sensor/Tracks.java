package org.morsestreams.sensor;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.persistence.internal.Catchments;
import org.morsestreams.persistence.internal.DiagramLandscape;
import org.morsestreams.persistence.internal.Landscape;

/**
 * The hot and cold spots of one frame, with their basins and track ids. A track goes on to the spot of its kind in the
 * next frame that shares most of its basin. Immutable.
 */
public final class Tracks {
    private final long nextTrackId;
    private final List<Spot> spots;

    /** Ascending. The two arrays below give, for each, its peak's and its pit's place in {@link #spots}. */
    private final long[] vertexIds;

    private final int[] peakOf;
    private final int[] pitOf;

    private Tracks(long nextTrackId, List<Spot> spots, long[] vertexIds, int[] peakOf, int[] pitOf) {
        this.nextTrackId = nextTrackId;
        this.spots = List.copyOf(spots);
        this.vertexIds = vertexIds;
        this.peakOf = peakOf;
        this.pitOf = pitOf;
    }

    /** No spots. The first track to appear gets the given id. */
    public static Tracks startingAt(long trackId) {
        return new Tracks(trackId, List.of(), new long[0], new int[0], new int[0]);
    }

    /** The spots of the next frame: those that stand out by more than the threshold, and the extremes. */
    public Tracks next(ScalarField field, double threshold, Sites sites) {
        return next(new DiagramLandscape(field), threshold, sites);
    }

    /** The same for the other packages of this library. It is no part of the API, as its first parameter is not. */
    public Tracks next(Landscape landscape, double threshold, Sites sites) {
        long[] ids = landscape.ids();
        List<Spot> found = new ArrayList<>();
        int[][] spotOf = new int[2][];
        long trackId = nextTrackId;
        for (boolean peak : new boolean[] {true, false}) {
            Catchments basins = peak ? landscape.peaks(threshold) : landscape.pits(threshold);
            int[] continued = overlap(peak ? peakOf : pitOf, ids, basins).match();
            spotOf[peak ? 0 : 1] = countingFrom(found.size(), basins.basinOfVertex());
            for (int basin = 0; basin < basins.count(); basin++) {
                int vertex = basins.extremes()[basin];
                int site = sites.withId(ids[vertex]);
                boolean appeared = continued[basin] == BasinOverlap.UNMATCHED;
                found.add(new Spot(
                        appeared ? trackId++ : spots.get(continued[basin]).trackId(),
                        peak,
                        appeared,
                        ids[vertex],
                        sites.name(site),
                        Arrays.stream(sites.position(site)).boxed().toList(),
                        landscape.value(vertex),
                        basins.persistences()[basin],
                        basins.sizes()[basin]));
            }
        }
        return new Tracks(trackId, found, ids, spotOf[0], spotOf[1]);
    }

    /** In place. */
    private static int[] countingFrom(int first, int[] numbers) {
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] += first;
        }
        return numbers;
    }

    private BasinOverlap overlap(int[] earlierSpotOf, long[] ids, Catchments basins) {
        BasinOverlap overlap = new BasinOverlap(spots.size(), basins.count());
        for (int i = 0, j = 0; i < vertexIds.length && j < ids.length; ) {
            int order = Long.compare(vertexIds[i], ids[j]);
            if (order == 0) {
                overlap.addSharedVertex(earlierSpotOf[i], basins.basinOfVertex()[j]);
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return overlap;
    }

    /** The peaks from the highest down, then the pits from the lowest up. */
    public List<Spot> spots() {
        return spots;
    }

    /** The spots of this frame whose tracks do not reach a later one. */
    public List<Spot> vanishedIn(Tracks later) {
        Set<Long> alive = new HashSet<>();
        later.spots.forEach(spot -> alive.add(spot.trackId()));
        return spots.stream().filter(spot -> !alive.contains(spot.trackId())).toList();
    }

    /** The id that the next track to appear gets. */
    public long nextTrackId() {
        return nextTrackId;
    }

    /** The same basins after the sites were revised. A named vertex follows its name, and any other keeps its id. */
    public Tracks renumbered(Sites before, Sites after) {
        long[] moved = vertexIds.clone();
        int[] kept = IntStream.range(0, moved.length)
                .filter(i -> {
                    String name = before.name(before.withId(vertexIds[i]));
                    if (name != null && after.named(name) != Sites.NONE) {
                        moved[i] = after.id(after.named(name));
                        return true;
                    }
                    String heir = after.name(after.withId(vertexIds[i]));
                    return heir == null || (name == null && before.named(heir) == Sites.NONE);
                })
                .toArray();
        int[] order = Arrays.stream(
                        IndirectSort.mergesort(0, kept.length, (a, b) -> Long.compare(moved[kept[a]], moved[kept[b]])))
                .map(place -> kept[place])
                .toArray();
        return new Tracks(
                nextTrackId,
                spots,
                Arrays.stream(order).mapToLong(i -> moved[i]).toArray(),
                Arrays.stream(order).map(i -> peakOf[i]).toArray(),
                Arrays.stream(order).map(i -> pitOf[i]).toArray());
    }

    /** About how much heap this keeps. */
    public long bytes() {
        return 128 + 16L * vertexIds.length + 160L * spots.size();
    }

    /** The stored form, with a format version. */
    public byte[] toBytes() {
        long spotBytes = spots.stream().mapToLong(Spot::storedBytes).sum();
        ByteBuffer out = Stored.start(16 + spotBytes + 16L * vertexIds.length);
        out.putLong(nextTrackId).putInt(spots.size()).putInt(vertexIds.length);
        spots.forEach(spot -> spot.write(out));
        // Differences between ids are small and alike, which compresses well.
        for (int i = 0; i < vertexIds.length; i++) {
            out.putLong(vertexIds[i] - (i == 0 ? 0 : vertexIds[i - 1]))
                    .putInt(peakOf[i])
                    .putInt(pitOf[i]);
        }
        return Stored.finish(out);
    }

    /** Reads what {@link #toBytes} wrote. */
    public static Tracks fromBytes(byte[] bytes) {
        ByteBuffer in = Stored.open(bytes);
        long nextTrackId = in.getLong();
        Spot[] spots = new Spot[in.getInt()];
        long[] ids = new long[in.getInt()];
        Arrays.setAll(spots, i -> Spot.read(in));
        int[] peakOf = new int[ids.length];
        int[] pitOf = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = in.getLong() + (i == 0 ? 0 : ids[i - 1]);
            peakOf[i] = in.getInt();
            pitOf[i] = in.getInt();
        }
        return new Tracks(nextTrackId, Arrays.asList(spots), ids, peakOf, pitOf);
    }
}
