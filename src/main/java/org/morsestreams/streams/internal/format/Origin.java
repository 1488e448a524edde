package org.morsestreams.streams.internal.format;

/** Where an input record was first read. It travels with the record when that is rerouted or has to wait. */
public record Origin(String topic, int partition, long offset) {
    public Packer pack(Packer out) {
        return out.text(topic).number(partition).number(offset);
    }

    public static Origin unpack(Unpacker in) {
        return new Origin(in.text(), in.count(), in.number());
    }
}
