package org.morsestreams.streams;

/** Where an input record was first read. It travels with the record when that is rerouted or has to wait. */
record Origin(String topic, int partition, long offset) {
    Packer pack(Packer out) {
        return out.text(topic).number(partition).number(offset);
    }

    static Origin unpack(Unpacker in) {
        return new Origin(in.text(), in.count(), in.number());
    }
}
