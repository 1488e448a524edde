package org.morsestreams.sensor.internal.spots;

import static org.morsestreams.sensor.internal.spots.Peaks.NONE;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.morsestreams.sensor.internal.spots.Change.Step;

/** Takes the spots of one kind through one frame: confirms, announces, merges and ends them. */
final class LifeCycle {
    /** A spot whose height times its ground grows this much in a frame has hardly done so by noise. */
    private static final double GROWTH = 1.25;

    private final Terrain terrain;
    private final SpotRule rule;
    private final Kind kind;
    private final Function<Kind, String> newId;
    private final List<OpenSpot> before = new ArrayList<>();
    private final List<OpenSpot> after = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private final Set<String> ended = new HashSet<>();

    /** {@code elapsed} is 1 more than the number of empty windows since the last frame. */
    LifeCycle(Terrain terrain, Kind kind, List<OpenSpot> open, long elapsed, Function<Kind, String> newId) {
        this.terrain = terrain;
        this.rule = terrain.rule();
        this.kind = kind;
        this.newId = newId;
        for (OpenSpot spot : open) {
            if (spot.kind() == kind) {
                age(spot.withPeaks(peak -> peak.numberedAsIn(terrain.space().sites())), elapsed);
            }
        }
        Peaks peaks = new Peaks(terrain, kind, before.isEmpty() ? rule.threshold() : rule.followedAbove());
        Linking links = new Linking(terrain, before, peaks);
        OpenSpot[] seen = see(peaks, links);
        for (int spot = 0; spot < before.size(); spot++) {
            if (links.peakOf(spot) == NONE && before.get(spot).standsAlone()) {
                miss(before.get(spot), peaks, links, seen);
            }
        }
        for (int spot = 0; spot < before.size(); spot++) {
            if (links.peakOf(spot) == NONE && before.get(spot).isMerged()) {
                stayMerged(before.get(spot));
            }
        }
    }

    List<OpenSpot> open() {
        return after;
    }

    List<Change> changes() {
        return changes;
    }

    /** The age at which a spot must be seen, or end. */
    private long lastChance(OpenSpot spot) {
        if (spot.isWaiting()) {
            return 1;
        }
        return spot.isMerged() ? SpotRule.MERGED_FRAMES : rule.gapFrames() + 1L;
    }

    private void age(OpenSpot spot, long elapsed) {
        // With no empty window between, only a revision with a shorter gap can have made the spot overdue.
        boolean isInTime = elapsed == 1 || spot.age() + elapsed <= lastChance(spot);
        if (isInTime && rule.kinds().contains(kind)) {
            before.add(spot.olderBy(elapsed));
        } else if (!spot.isWaiting()) {
            end(spot, EndReason.NO_DATA);
        }
    }

    /** Returns the announced spot that each peak is, if any. */
    private OpenSpot[] see(Peaks peaks, Linking links) {
        LongObjectHashMap<@Nullable String> parents = parents(peaks, links);
        OpenSpot[] seen = new OpenSpot[peaks.count()];
        for (int place = 0; place < peaks.count(); place++) {
            Peak peak = peaks.get(place);
            OpenSpot spot;
            if (links.spotOf(place) != NONE) {
                spot = before.get(links.spotOf(place)).seenAs(peak);
            } else if (peak.strength() > rule.threshold()) {
                spot = new OpenSpot(
                        null,
                        kind,
                        terrain.frame(),
                        1,
                        peak.sighting().lone(),
                        peak,
                        0,
                        parents.get(peak.summit()),
                        null);
            } else {
                continue;
            }
            if (!spot.isWaiting()) {
                changes.add(Change.of(spot, Step.UPDATED, null));
            } else if (spot.sightings() >= rule.confirmFrames() || peak.strength() > rule.urgentAbove()) {
                String parent = spot.parent();
                spot = spot.announcedAs(newId.apply(kind));
                changes.add(Change.of(spot, Step.STARTED, parent));
            }
            seen[place] = spot;
            after.add(spot);
        }
        return seen;
    }

    /** For the summit of each new peak, the spot that goes on and in whose skirt it lay. */
    private LongObjectHashMap<@Nullable String> parents(Peaks peaks, Linking links) {
        LongObjectHashMap<@Nullable String> parents = new LongObjectHashMap<>();
        for (int peak = 0; peak < peaks.count(); peak++) {
            if (links.spotOf(peak) == NONE && peaks.get(peak).strength() > rule.threshold()) {
                parents.put(peaks.get(peak).summit(), null);
            }
        }
        for (int spot = 0; spot < before.size() && !parents.isEmpty(); spot++) {
            if (links.peakOf(spot) != NONE && before.get(spot).standsAlone()) {
                for (long vertexId : before.get(spot).peak().skirt()) {
                    if (parents.containsKey(vertexId)) {
                        parents.put(vertexId, before.get(spot).id());
                    }
                }
            }
        }
        return parents;
    }

    private void miss(OpenSpot spot, Peaks peaks, Linking links, OpenSpot[] seen) {
        int peak = swallower(spot, peaks, links);
        String host = peak == NONE || links.spotOf(peak) == NONE ? null : seen[peak].id();
        if (host != null) {
            OpenSpot merged =
                    spot.mergedInto(host, before.get(links.spotOf(peak)).peak());
            changes.add(Change.of(merged, Step.MERGED, host));
            after.add(merged);
        } else if (spot.age() >= lastChance(spot)) {
            end(spot, terrain.covers(spot.peak()) ? EndReason.FADED : EndReason.NO_DATA);
        } else {
            after.add(spot);
        }
    }

    /**
     * The peak whose skirt took in a spot's summit. A quick spot has left its summit behind, so for one that has just gone
     * at full strength any of its ground will do, if the other has grown by it.
     */
    private int swallower(OpenSpot spot, Peaks peaks, Linking links) {
        int found = peaks.skirtAt(liveSummit(spot.peak()));
        if (found != NONE || spot.age() > 1 || spot.peak().height() <= rule.urgentAbove()) {
            return found;
        }
        return Arrays.stream(spot.peak().skirt())
                .mapToInt(peaks::skirtAt)
                .filter(peak -> peak != NONE && links.spotOf(peak) != NONE)
                .filter(peak -> hasGrown(before.get(links.spotOf(peak)).peak(), peaks.get(peak)))
                .findFirst()
                .orElse(NONE);
    }

    private static boolean hasGrown(Peak was, Peak now) {
        return now.height() * now.skirt().length > GROWTH * was.height() * was.skirt().length;
    }

    /** The summit, or if that is silent, another sensor of the region. */
    private long liveSummit(Peak peak) {
        long vertexId = peak.summit();
        for (int i = 0; i < peak.region().length && !terrain.isLive(vertexId); i++) {
            vertexId = peak.region()[i];
        }
        return vertexId;
    }

    private void stayMerged(OpenSpot spot) {
        OpenSpot.Merger merger = spot.merger();
        if (spot.age() >= lastChance(spot) || (merger != null && ended.contains(merger.host()))) {
            end(spot, EndReason.MERGED);
        } else {
            after.add(spot);
        }
    }

    private void end(OpenSpot spot, EndReason reason) {
        Change change = Change.ended(spot, reason);
        changes.add(change);
        // A spot that ends by merging lives on in its host, and so does whatever had merged into it.
        if (reason != EndReason.MERGED) {
            ended.add(change.spotId());
        }
    }
}
