package org.morsestreams.streams.internal.format;

import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;

/**
 * A rerouted record's value, and where and with what timestamp it was first read. The timestamp goes inside, since
 * Kafka would take an old one as a reason to delete the record.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Envelope(Origin origin, long timestamp, byte[] value) {
    public byte[] toBytes() {
        return origin.pack(Packer.versioned())
                .number(timestamp)
                .raw(value, 0, value.length)
                .toBytes();
    }

    public static Envelope open(byte[] rerouted) {
        try {
            Unpacker in = Unpacker.versioned(rerouted);
            return new Envelope(Origin.unpack(in), in.number(), in.rest());
        } catch (StoredFormatException e) {
            throw new RejectedException(
                    RejectionCode.UNDECODABLE,
                    "The record is not one that this release rerouted; write only to the input topics.");
        }
    }
}
