package org.morsestreams.streams.internal.format;

import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;

/** The stored form of an input record that waits. It may be a bad one, since it is checked when its turn comes. */
public final class StoredInputs {
    private StoredInputs() {}

    public static byte[] toBytes(SpecificRecord event) {
        Packer out = Packer.versioned(Packer.NEWEST_VERSION);
        if (event instanceof Readings readings) {
            StoredEvents.pack(readings, out);
        } else if (event instanceof ComplexSeal seal) {
            StoredEvents.pack(seal, out);
        } else if (event instanceof VertexValues values) {
            out.list(values.getVertices(), out::number).list(values.getValues(), out::real);
            out.optional(values.getBase(), out::number).optional(values.getChangeCount(), out::number);
        } else if (event instanceof Simplices shape) {
            out.list(shape.getSimplices(), simplex -> out.list(simplex, out::number));
            out.list(
                    shape.getSites(),
                    site -> out.number(site.getId())
                            .optional(site.getName(), out::text)
                            .list(site.getPosition(), out::real));
        }
        return out.toBytes();
    }

    public static SpecificRecord fromBytes(String complexId, RecordHead head, byte[] stored) {
        Unpacker in = Unpacker.versioned(stored);
        return switch (head.kind()) {
            case READINGS -> StoredEvents.readings(complexId, in);
            case SEALS -> StoredEvents.seal(complexId, head.revision(), in);
            case VERTEX_VALUES ->
                new VertexValues(
                        complexId,
                        head.revision(),
                        head.sequence(),
                        in.list(in::number),
                        in.list(in::real),
                        in.optional(in::number),
                        in.optional(in::number));
            default ->
                new Simplices(
                        complexId,
                        head.revision(),
                        in.list(() -> in.list(in::number)),
                        in.list(() -> new Site(in.number(), in.optional(in::text), in.list(in::real))));
        };
    }
}
