package org.morsestreams.streams.internal.lifecycle;

import java.nio.charset.StandardCharsets;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.internal.spots.EndReason;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartKey.Kind;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredSites;
import org.morsestreams.streams.internal.store.StoredSpots;

/** What becomes of a complex's open spots between its frames: at a new revision, and when the complex goes. */
public final class SpotKeeper {
    private final PartitionStores stores;
    private final EventWriter output;

    SpotKeeper(PartitionStores stores, EventWriter output) {
        this.stores = stores;
        this.output = output;
    }

    /** A revision that closes ends no spot. Its sites stay, so that a later one can still match them by name. */
    void keepSites(Revision closing) {
        if (!stores.spots(closing.complexId).open().isEmpty()) {
            byte[] sites = stores.log(closing.key(Kind.SITES)).read();
            stores.log(PartKey.of(closing.complexId, Kind.SPOT_SITES)).replace(sites);
        }
    }

    /** Moves the spots to the sites of the revision that follows the closed one. */
    public void moveTo(String complexId, Sites sites) {
        StoredSpots stored = stores.spots(complexId);
        if (!stored.open().isEmpty()) {
            PartKey kept = PartKey.of(complexId, Kind.SPOT_SITES);
            Sites before = StoredSites.unpack(stores.log(kept).read());
            stores.saveSpots(
                    complexId, new StoredSpots(stored.asOf(), stored.open().renumbered(before, sites)));
            stores.delete(kept);
        }
    }

    /**
     * Ends every open spot under the last frame's number, writes the tombstone of the current spots, and removes what
     * was stored. If a spot was ever announced under this id, a few bytes stay, which give its next life other ids.
     *
     * <p>No frame may be half published, since its spots are stored only with its summary.
     */
    public void endAll(String complexId, EndReason reason) {
        StoredSpots stored = stores.spots(complexId);
        StoredSpots.AsOf last = stored.asOf();
        PartKey key = PartKey.of(complexId, Kind.SPOTS);
        if (last != null) {
            byte[] id = complexId.getBytes(StandardCharsets.UTF_8);
            FrameSpots ends = new FrameSpots(
                    complexId, last.revision(), last.frame(), stored.open().endAll(reason));
            for (int index = 0; index < ends.size(); index++) {
                output.publish(id, ends.event(index));
            }
            output.tombstone(id, TopicKind.CURRENT_SPOTS);
            stores.delete(PartKey.of(complexId, Kind.SPOT_SITES));
            long incarnation = stored.open().nextIncarnation();
            if (incarnation == 0) {
                stores.delete(key);
            } else {
                stores.saveSpots(complexId, new StoredSpots(null, OpenSpots.none(incarnation)));
            }
        }
        stores.cache().remove(key);
    }
}
