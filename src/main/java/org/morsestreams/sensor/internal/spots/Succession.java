package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.morsestreams.sensor.Sites;

/**
 * Which sensor of a revision is which of the one before. A named one follows its name, or if that is gone, becomes a
 * newly named one in the very same place. Its id alone says nothing, since many senders number their sites afresh.
 */
final class Succession {
    private final Sites before;
    private final Sites after;
    private final Map<List<Double>, Long> newcomerAt = new HashMap<>();

    Succession(Sites before, Sites after) {
        this.before = before;
        this.after = after;
        for (int site = 0; site < after.size(); site++) {
            String name = after.name(site);
            if (name != null && before.named(name) == Sites.NONE && after.position(site).length > 0) {
                newcomerAt.merge(placeOf(after, site), after.id(site), Math::min);
            }
        }
    }

    private static List<Double> placeOf(Sites sites, int site) {
        return Arrays.stream(sites.position(site)).boxed().toList();
    }

    /** Empty if the sensor is gone. */
    OptionalLong newId(long id) {
        int site = before.withId(id);
        String name = before.name(site);
        if (name != null && after.named(name) != Sites.NONE) {
            return OptionalLong.of(after.id(after.named(name)));
        }
        Long renamed = name == null ? null : newcomerAt.get(placeOf(before, site));
        if (renamed != null) {
            return OptionalLong.of(renamed);
        }
        String heir = after.name(after.withId(id));
        boolean onlyIdsTell = name == null || before.position(site).length == 0;
        boolean isSame = heir == null || (onlyIdsTell && before.named(heir) == Sites.NONE);
        return isSame ? OptionalLong.of(id) : OptionalLong.empty();
    }
}
