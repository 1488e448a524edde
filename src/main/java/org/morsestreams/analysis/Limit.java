package org.morsestreams.analysis;

import java.util.Locale;

/** What input may ask for. Each is a setting named {@code morse.limit.…}; docs/operations.md explains them. */
public enum Limit {
    /** Characters in a complex id or a sensor name. */
    ID_LENGTH(256),
    /** Bytes in one input record with its headers, uncompressed. */
    RECORD_BYTES(4 << 20),
    /** Vertices in one simplex. */
    SIMPLEX_VERTICES(20),
    /** Cells in one complex, implied faces included. */
    CELLS(100_000_000),
    /** Heap for one complex while it is gathered, built or analysed. By default half of the heap. */
    COMPLEX_BYTES(Runtime.getRuntime().maxMemory() / 2),
    /** Heap for all that is cached from the stores. By default a third of the heap. */
    CACHE_BYTES(Runtime.getRuntime().maxMemory() / 3),
    /** Steps of searching and matrix reduction for one frame. */
    WORK_STEPS(5_000_000_000L),
    /** Complexes on one partition that are not closed. */
    OPEN_COMPLEXES(20_000),
    /** Closed complexes that one partition remembers, so that it knows their records again. */
    CLOSED_COMPLEXES(1_000),
    /** Unfinished revisions of one complex. */
    OPEN_REVISIONS(16),
    /** Unpublished frames of one complex, over all its revisions. */
    OPEN_FRAMES(10_000),
    /** Open windows of one sensor network. */
    OPEN_WINDOWS(10_000),
    /** Readings that wait for one complex. */
    WAITING_READINGS(20_000_000),
    /** How far ahead of the clock a reading may be dated. */
    CLOCK_AHEAD_MS(3_600_000);

    private final long fallback;

    Limit(long fallback) {
        this.fallback = fallback;
    }

    /** The name of the setting, such as {@code morse.limit.open.frames}. */
    public String setting() {
        return "morse.limit." + name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    long fallback() {
        return fallback;
    }
}
