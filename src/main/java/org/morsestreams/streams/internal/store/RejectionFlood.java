package org.morsestreams.streams.internal.store;

import java.time.Instant;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.morsestreams.analysis.LeftOutReadings;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** Like rejections of one complex's readings, gathered to be published as one. Times are the service clock's. */
public final class RejectionFlood {
    private static final int PARTITIONS_NAMED = 12;

    public final long since;
    public long latest;
    public LeftOutReadings readings;
    public final Origin first;
    private long records;
    private final NavigableMap<Integer, Offsets> offsets = new TreeMap<>();

    private record Offsets(long first, long last) {}

    public RejectionFlood(LeftOutReadings readings, Origin first, long now) {
        this.readings = readings;
        this.first = first;
        this.since = now;
        this.latest = now;
    }

    /** Counts a record whose readings are in {@link #readings}. */
    public void count(Origin origin, long now) {
        latest = now;
        records++;
        offsets.merge(
                origin.partition(),
                new Offsets(origin.offset(), origin.offset()),
                (known, more) -> new Offsets(known.first, more.last));
    }

    /** Where its records are, in words. */
    public String places() {
        String named = offsets.entrySet().stream()
                .limit(PARTITIONS_NAMED)
                .map(at -> at.getValue().first + " to " + at.getValue().last + " of partition " + at.getKey())
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "%,d %s of %s within offsets %s%s",
                records,
                records == 1 ? "record" : "records",
                first.topic(),
                named,
                offsets.size() > PARTITIONS_NAMED ? " and others" : "");
    }

    public void pack(Packer out) {
        out.text(readings.code().name()).number(readings.readings()).list(readings.sensors(), out::text);
        first.pack(out.number(readings.firstTime().toEpochMilli()))
                .number(since)
                .number(latest)
                .number(records);
        out.list(
                offsets.entrySet(),
                at -> out.number(at.getKey()).number(at.getValue().first).number(at.getValue().last));
    }

    public static RejectionFlood unpack(Unpacker in) {
        LeftOutReadings readings = new LeftOutReadings(
                RejectionCode.valueOf(in.text()), in.count(), in.list(in::text), Instant.ofEpochMilli(in.number()));
        RejectionFlood flood = new RejectionFlood(readings, Origin.unpack(in), in.number());
        flood.latest = in.number();
        flood.records = in.number();
        for (int left = in.count(); left > 0; left--) {
            flood.offsets.put(in.count(), new Offsets(in.number(), in.number()));
        }
        return flood;
    }
}
