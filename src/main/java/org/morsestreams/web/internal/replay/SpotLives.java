package org.morsestreams.web.internal.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;

/** Every spot of a run from its start to its end, whichever frames the page keeps. */
final class SpotLives {
    static final int MOST_SPOTS = 20_000;

    private static final class Life {
        final int number;
        SpotEvent strongest;
        long lastSeen;

        @Nullable
        SpotEvent end;

        Life(int number, SpotEvent start) {
            this.number = number;
            this.strongest = start;
        }
    }

    private final Map<String, Life> lives = new LinkedHashMap<>();

    /** Returns the spot's strength if this is a sighting, and otherwise 0. */
    double add(SpotEvent event) {
        Life life = lives.computeIfAbsent(event.getSpotId(), id -> new Life(lives.size(), event));
        if (event.getChange() == SpotChange.ENDED) {
            life.end = event;
        }
        if (event.getChange() != SpotChange.STARTED && event.getChange() != SpotChange.UPDATED) {
            return 0;
        }
        life.lastSeen = event.getFrame();
        life.strongest = event.getStrength() > life.strongest.getStrength() ? event : life.strongest;
        return event.getStrength();
    }

    /** By which frames refer to a spot. */
    int numberOf(String spotId) {
        return Objects.requireNonNull(lives.get(spotId)).number;
    }

    int size() {
        return lives.size();
    }

    /** The strongest first. */
    void addTo(ArrayNode spots, LongToIntFunction placeOf) {
        lives.values().stream()
                .sorted(Comparator.comparingDouble(life -> -life.strongest.getStrength()))
                .limit(MOST_SPOTS)
                .forEach(life -> spots.addObject()
                        .put("number", life.number)
                        .put("spotId", life.strongest.getSpotId())
                        .put("kind", life.strongest.getKind().name())
                        .put("firstFrame", life.strongest.getFirstFrame())
                        .put("lastFrame", life.lastSeen)
                        .put("strongestFrame", life.strongest.getFrame())
                        .put("place", placeOf.applyAsInt(life.strongest.getVertex()))
                        .put("name", life.strongest.getName())
                        .put("vertex", Long.toString(life.strongest.getVertex()))
                        .put("value", (float) life.strongest.getValue())
                        .put("strength", (float) life.strongest.getStrength())
                        .put("lone", life.strongest.getLone())
                        .put("reason", life.end == null ? null : life.end.getReason())
                        .put("other", life.end == null ? null : life.end.getOther()));
    }
}
