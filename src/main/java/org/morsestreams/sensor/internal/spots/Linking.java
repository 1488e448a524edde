package org.morsestreams.sensor.internal.spots;

import static org.morsestreams.sensor.internal.spots.Peaks.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides which of a frame's peaks each open spot of one kind is. Both are known by their places in their lists. */
final class Linking {
    /** Sightings are never further apart than this many reaches. */
    private static final double MOST_REACHES = 2;

    /** What one sensor alone shows is most likely that sensor's own doing, and does not travel. */
    private static final double LONE_REACHES = 1.0 / 3;

    /** Of the reaches at a move's two ends, the greater counts up to this many times the lesser. */
    private static final double SPARSER_GROUND = 2;

    /** Two spots whose heights differ by more than this share of the threshold can be told apart by them. */
    private static final double TELLING_HEIGHT = 0.5;

    private static final Comparator<Link> BEST_FIRST =
            Comparator.comparingDouble((Link link) -> -link.shared).thenComparingDouble(link -> link.distance);

    private final Terrain terrain;
    private final List<OpenSpot> spots;
    private final Peaks peaks;
    private final Ruler ruler;
    private final Map<String, Integer> spotWithId = new HashMap<>();
    private final int[] peakOfSpot;
    private final int[] spotOfPeak;

    private record Link(int spot, int peak, double shared, double distance) {}

    /** The spots' ages include this frame. */
    Linking(Terrain terrain, List<OpenSpot> spots, Peaks peaks) {
        this.terrain = terrain;
        this.spots = spots;
        this.peaks = peaks;
        this.ruler = Ruler.of(terrain, peaks.count() == 0 ? 0 : spots.size());
        this.peakOfSpot = new int[spots.size()];
        this.spotOfPeak = new int[peaks.count()];
        Arrays.fill(peakOfSpot, NONE);
        Arrays.fill(spotOfPeak, NONE);
        for (int spot = 0; spot < spots.size(); spot++) {
            String id = spots.get(spot).id();
            if (id != null) {
                spotWithId.put(id, spot);
            }
        }
        // Announced spots choose first, so that a bump of noise beside one does not take its peak.
        IntPredicate standsAlone = spot -> spots.get(spot).standsAlone();
        IntPredicate isWaiting = spot -> spots.get(spot).isWaiting();
        take(overlaps(standsAlone));
        resume(spot -> hostOf(spot) != NONE && peakOfSpot[hostOf(spot)] != NONE);
        take(moves(standsAlone));
        resume(spot -> spots.get(spot).isMerged());
        take(overlaps(isWaiting));
        take(moves(isWaiting));
    }

    /** The peak that a spot is, or {@code NONE}. */
    int peakOf(int spot) {
        return peakOfSpot[spot];
    }

    /** The spot that a peak is, or {@code NONE}. */
    int spotOf(int peak) {
        return spotOfPeak[peak];
    }

    private int hostOf(int spot) {
        OpenSpot.Merger merger = spots.get(spot).merger();
        return merger == null ? NONE : spotWithId.getOrDefault(merger.host(), NONE);
    }

    private int[] unlinked(IntPredicate which) {
        return IntStream.range(0, spots.size())
                .filter(spot -> peakOfSpot[spot] == NONE && which.test(spot))
                .toArray();
    }

    private boolean mayTake(int spot, int peak) {
        return spotOfPeak[peak] == NONE
                && (!spots.get(spot).isWaiting()
                        || peaks.get(peak).strength() > terrain.rule().threshold());
    }

    private List<Link> take(List<Link> links) {
        List<Link> taken = new ArrayList<>();
        links.sort(BEST_FIRST);
        for (Link link : links) {
            if (peakOfSpot[link.spot] == NONE && spotOfPeak[link.peak] == NONE) {
                join(link.spot, link.peak);
                taken.add(link);
            }
        }
        return taken;
    }

    private void join(int spot, int peak) {
        peakOfSpot[spot] = peak;
        spotOfPeak[peak] = spot;
    }

    /** The links to peaks whose regions share sensors with the spot's. */
    private List<Link> overlaps(IntPredicate which) {
        List<Link> links = new ArrayList<>();
        int[] shared = new int[peaks.count()];
        for (int spot : unlinked(which)) {
            Peak before = spots.get(spot).peak();
            IntArrayList met = new IntArrayList();
            for (long vertexId : before.region()) {
                int peak = peaks.regionAt(vertexId);
                if (peak != NONE && shared[peak]++ == 0) {
                    met.add(peak);
                }
            }
            for (int peak : met.toArray()) {
                Peak now = peaks.get(peak);
                double distance = mayTake(spot, peak) ? distance(before, now, MOST_REACHES) : Double.NaN;
                if (!Double.isNaN(distance)) {
                    links.add(new Link(spot, peak, shared[peak] * Math.min(before.height(), now.height()), distance));
                }
                shared[peak] = 0;
            }
        }
        return links;
    }

    /** The links to free peaks that the spot could have got to since it was last seen. */
    private List<Link> moves(IntPredicate which) {
        List<Link> links = new ArrayList<>();
        int[] movers = unlinked(which);
        int[] free = IntStream.range(0, peaks.count())
                .filter(peak -> movers.length > 0 && mayTake(movers[0], peak))
                .toArray();
        if (free.length == 0) {
            return links;
        }
        Ruler.Search search =
                ruler.among(Arrays.stream(free).mapToObj(peaks::get).toList());
        for (int spot : movers) {
            Peak before = whereabouts(spot);
            for (int near : search.near(before, MOST_REACHES * before.reach())) {
                Peak now = peaks.get(free[near]);
                double distance = spots.get(spot).isMerged() ? parting(spot, now) : move(spots.get(spot), now);
                if (!Double.isNaN(distance)) {
                    links.add(new Link(spot, free[near], 0, distance));
                }
            }
        }
        return links;
    }

    /** A merged spot travels with its host, unless the user has bounded the distance between its sightings. */
    private Peak whereabouts(int spot) {
        boolean travels = hostOf(spot) != NONE && terrain.rule().reach() == null;
        return spots.get(travels ? hostOf(spot) : spot).peak();
    }

    /** The distance to a peak that shares no sensor with a spot; NaN if the spot cannot have gone so far. */
    private double move(OpenSpot spot, Peak now) {
        double reaches = spot.peak().sighting().lone() || now.sighting().lone()
                ? LONE_REACHES
                : Math.min(MOST_REACHES, (double) spot.age());
        return distance(spot.peak(), now, reaches);
    }

    /**
     * The same for a merged spot, which may come out anywhere on the ground that its host covered. Any spot may look
     * lone while it is a shoulder of another, so only one that always did is held to its place.
     */
    private double parting(int guest, Peak now) {
        Peak before = spots.get(guest).peak();
        int host = hostOf(guest);
        if (host == NONE
                || spots.get(guest).isAlwaysLone()
                || !spots.get(host).peak().skirtHolds(now.summit())) {
            return distance(before, now, LONE_REACHES);
        }
        double direct = distance(before, now, MOST_REACHES);
        // Of several guests, one that stayed near goes before one that has travelled.
        return Double.isNaN(direct)
                ? MOST_REACHES * before.reach() + distance(whereabouts(guest), now, MOST_REACHES)
                : direct;
    }

    /**
     * How far a spot has moved; NaN if that is over so many reaches. The summit of a broad spot wanders with the noise
     * and its centre jumps when it meets another, so the lesser move counts. A reach that the user gave bounds both.
     */
    private double distance(Peak before, Peak now, double reaches) {
        Double given = terrain.rule().reach();
        if (given == null && before.regionHolds(now.summit()) && now.regionHolds(before.summit())) {
            return 0;
        }
        double reach = given != null ? given : sharedReach(before.reach(), now.reach());
        double summits = ruler.betweenSummits(before, now, MOST_REACHES * reach);
        double centres = ruler.betweenCentres(before, now, MOST_REACHES * reach);
        boolean isNear = Math.min(summits, centres) <= reaches * reach
                && (given == null || Math.max(summits, centres) <= MOST_REACHES * reach);
        return isNear ? Math.min(summits, centres) : Double.NaN;
    }

    /** A spot may move out to sparser ground, but not from amid a city to the country unseen. */
    private static double sharedReach(double one, double other) {
        return Math.min(Math.max(one, other), SPARSER_GROUND * Math.min(one, other));
    }

    /** Gives merged spots the free peaks that have parted from their hosts. */
    private void resume(IntPredicate which) {
        List<Link> resumed = take(overlaps(which));
        resumed.addAll(take(moves(which)));
        for (Link link : resumed) {
            int host = hostOf(link.spot);
            if (host != NONE && peakOfSpot[host] != NONE && areExchanged(link.spot, host)) {
                int own = peakOfSpot[link.spot];
                join(link.spot, peakOfSpot[host]);
                join(host, own);
            }
        }
    }

    /**
     * The host chose first, and may have taken the wrong one of the two peaks. Each goes back to its old side, unless
     * their heights show that they have passed through each other.
     */
    private boolean areExchanged(int guest, int host) {
        Peak guestBefore = spots.get(guest).peak();
        Peak hostBefore = Objects.requireNonNull(spots.get(guest).merger()).hostBefore();
        Peak guestNow = peaks.get(peakOfSpot[guest]);
        Peak hostNow = peaks.get(peakOfSpot[host]);
        double telling = TELLING_HEIGHT * terrain.rule().threshold();
        if (hostBefore.height() - guestBefore.height() > telling && hostNow.height() - guestNow.height() > telling) {
            return false;
        }
        return squared(guestBefore, hostNow) + squared(hostBefore, guestNow)
                        < squared(guestBefore, guestNow) + squared(hostBefore, hostNow)
                && !Double.isNaN(distance(guestBefore, hostNow, MOST_REACHES))
                && !Double.isNaN(distance(spots.get(host).peak(), guestNow, MOST_REACHES));
    }

    /** In reaches, so that no unit overflows. */
    private double squared(Peak before, Peak now) {
        double reach = spots.get(0).peak().reach();
        double distance = ruler.betweenCentres(before, now, 2 * MOST_REACHES * before.reach()) / reach;
        return distance * distance;
    }
}
