package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.ByteArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stored form of {@link OpenSpots}. Whole numbers are zigzag varints, and vertex ids their differences. */
final class OpenSpotsFormat {
    private static final byte VERSION = 1;

    private OpenSpotsFormat() {}

    static byte[] write(OpenSpots open) {
        Writer out = new Writer();
        out.bytes.add(VERSION);
        out.numbers(open.incarnation, open.announced, open.windowEnd, open.spots.size());
        open.spots.forEach(out::spot);
        return out.bytes.toArray();
    }

    static OpenSpots read(byte[] bytes) {
        Reader in = new Reader(ByteBuffer.wrap(bytes));
        byte version = in.bytes.get();
        if (version != VERSION) {
            throw new IllegalStateException("stored in format version " + version + ", which needs a newer release");
        }
        long incarnation = in.number();
        long announced = in.number();
        long windowEnd = in.number();
        List<OpenSpot> spots = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            spots.add(in.spot());
        }
        return new OpenSpots(incarnation, announced, windowEnd, spots);
    }

    private static final class Writer {
        private final ByteArrayList bytes = new ByteArrayList();

        void spot(OpenSpot spot) {
            text(spot.id());
            numbers(spot.kind().sign, spot.firstFrame(), spot.sightings(), spot.isAlwaysLone() ? 1 : 0);
            peak(spot.peak());
            number(spot.age());
            text(spot.parent());
            OpenSpot.Merger merger = spot.merger();
            number(merger == null ? 0 : 1);
            if (merger != null) {
                text(merger.host());
                peak(merger.hostBefore());
            }
        }

        private void peak(Peak peak) {
            Sighting seen = peak.sighting();
            numbers(seen.frame(), seen.vertexId());
            text(seen.name());
            position(seen.position());
            decimal(seen.value());
            decimal(seen.strength());
            position(seen.centre());
            numbers(seen.size(), seen.lone() ? 1 : 0, peak.summit());
            decimal(peak.height());
            decimal(peak.reach());
            ids(peak.region());
            ids(peak.skirt());
        }

        private void ids(long[] ids) {
            number(ids.length);
            for (int i = 0; i < ids.length; i++) {
                number(ids[i] - (i == 0 ? 0 : ids[i - 1]));
            }
        }

        private void position(double[] position) {
            number(position.length);
            for (double coordinate : position) {
                decimal(coordinate);
            }
        }

        private void text(@Nullable String text) {
            number(text == null ? -1 : text.length());
            for (int i = 0; text != null && i < text.length(); i++) {
                number(text.charAt(i));
            }
        }

        private void decimal(double value) {
            long bits = Double.doubleToLongBits(value);
            for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
                bytes.add((byte) (bits >>> shift));
            }
        }

        void numbers(long... values) {
            for (long value : values) {
                number(value);
            }
        }

        private void number(long value) {
            long rest = (value << 1) ^ (value >> 63);
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                bytes.add((byte) (rest | 0x80));
            }
            bytes.add((byte) rest);
        }
    }

    private record Reader(ByteBuffer bytes) {
        OpenSpot spot() {
            return new OpenSpot(
                    text(),
                    number() > 0 ? Kind.HOT : Kind.COLD,
                    number(),
                    count(),
                    number() == 1,
                    peak(),
                    number(),
                    text(),
                    number() == 0 ? null : new OpenSpot.Merger(Objects.requireNonNull(text()), peak()));
        }

        private Peak peak() {
            Sighting seen = new Sighting(
                    number(),
                    number(),
                    text(),
                    position(),
                    bytes.getDouble(),
                    bytes.getDouble(),
                    position(),
                    count(),
                    number() == 1);
            return new Peak(seen, number(), bytes.getDouble(), bytes.getDouble(), ids(), ids());
        }

        private long[] ids() {
            long[] ids = new long[count()];
            for (int i = 0; i < ids.length; i++) {
                ids[i] = number() + (i == 0 ? 0 : ids[i - 1]);
            }
            return ids;
        }

        private double[] position() {
            double[] position = new double[count()];
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] = bytes.getDouble();
            }
            return position;
        }

        private @Nullable String text() {
            int length = count();
            char[] text = new char[Math.max(0, length)];
            for (int i = 0; i < length; i++) {
                text[i] = (char) number();
            }
            return length < 0 ? null : new String(text);
        }

        int count() {
            return Math.toIntExact(number());
        }

        long number() {
            long zigzag = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = bytes.get();
                zigzag |= (next & 0x7FL) << shift;
                if (next >= 0) {
                    return (zigzag >>> 1) ^ -(zigzag & 1);
                }
            }
        }
    }
}
