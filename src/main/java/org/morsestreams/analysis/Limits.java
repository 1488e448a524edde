package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
    private final long[] values;

    private Limits(long[] values) {
        this.values = values;
    }

    /** The defaults. */
    public static Limits defaults() {
        return from(Map.of());
    }

    /**
     * The defaults, overridden by any {@code morse.limit.…} settings.
     *
     * @throws IllegalArgumentException if one is not a whole number above 0
     */
    public static Limits from(Map<String, ?> settings) {
        return new Limits(Arrays.stream(Limit.values())
                .mapToLong(limit -> {
                    Object given = settings.get(limit.setting());
                    return given == null
                            ? limit.fallback()
                            : parse(limit, given.toString().strip());
                })
                .toArray());
    }

    private static long parse(Limit limit, String text) {
        if (!text.matches("0*[1-9][0-9]{0,17}")) {
            throw new IllegalArgumentException(limit.setting() + " must be a whole number above 0, not " + text);
        }
        return Long.parseLong(text);
    }

    /** The value of one limit. */
    @SuppressWarnings("EnumOrdinal")
    public long get(Limit limit) {
        return values[limit.ordinal()];
    }

    /**
     * Refuses an amount that is over a limit.
     *
     * @param what the plural noun for the amount, such as "vertices in a simplex"
     */
    public void require(Limit limit, long amount, String what) {
        if (amount > get(limit)) {
            throw new RejectedException(
                    RejectionCode.LIMIT_EXCEEDED,
                    String.format(
                            Locale.ROOT,
                            "%,d %s are over the limit of %,d; send fewer, or raise %s",
                            amount,
                            what,
                            get(limit),
                            limit.setting()));
        }
    }
}
