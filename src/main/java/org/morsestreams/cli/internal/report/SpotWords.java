package org.morsestreams.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.io.Messages;

/** Spots in the words of the text output. */
public final class SpotWords {
    /** A strength is a difference of noisy readings, so more digits would say nothing. */
    private static final MathContext STRENGTH_DIGITS = new MathContext(3);

    private SpotWords() {}

    public static String strength(double strength) {
        return Words.number(BigDecimal.valueOf(strength).round(STRENGTH_DIGITS).doubleValue());
    }

    /** One event as a sentence, such as "hot-3 started: 31.5 at attic (4, 2), stands out by 9.1, 5 sensors". */
    public static String line(SpotEvent spot) {
        String where = Words.place(spot.getName(), spot.getVertex(), spot.getPosition());
        String facts = Words.number(spot.getValue()) + " at " + where + ", stands out by "
                + strength(spot.getStrength()) + ", " + extent(spot);
        return spot.getSpotId() + " "
                + switch (spot.getChange()) {
                    case STARTED ->
                        "started" + (spot.getOther() == null ? "" : ", split from " + spot.getOther()) + ": " + facts;
                    case MERGED -> "merged into " + spot.getOther() + ": last seen at " + where;
                    case ENDED -> "ended, " + ending(spot) + ": last seen at " + where;
                    default -> "goes on: " + facts;
                };
    }

    private static String extent(SpotEvent spot) {
        return spot.getLone() ? "one sensor alone" : Messages.count(spot.getSize(), "sensor", "sensors");
    }

    /** Why a spot ended. */
    static String ending(SpotEvent ended) {
        return switch (String.valueOf(ended.getReason())) {
            case "FADED" -> "faded";
            case "MERGED" -> "merged into " + ended.getOther();
            case "NO_DATA" -> "no data";
            case "DELETED" -> "deleted";
            default -> String.valueOf(ended.getReason());
        };
    }
}
