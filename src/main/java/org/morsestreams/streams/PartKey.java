package org.morsestreams.streams;

import org.apache.kafka.common.utils.Bytes;

/** Names one part of a complex's state, in the heap cache and in the store of chunks. */
record PartKey(String complexId, Kind kind, long revision, long number) {
    /** The codes are stored. */
    enum Kind {
        /** In the store of complexes. */
        LEDGER('L'),
        /** Never stored: it is rebuilt from the simplices and sites. */
        DIAGRAM('D'),
        SIMPLICES('s'),
        SITES('p'),
        VALUES('v'),
        WINDOWS('w'),
        READINGS('r'),
        WAITING_READINGS('q'),
        HELD_VALUES('h'),
        TRACKS('t'),
        LATEST_FRAME('f'),
        CLOCK('c'),
        REJECTION('x');

        private final char code;

        Kind(char code) {
            this.code = code;
        }
    }

    static PartKey of(String complexId, Kind kind) {
        return new PartKey(complexId, kind, 0, 0);
    }

    /** For what belongs to a whole partition. No complex has the empty id. */
    static PartKey ofPartition(Kind kind, long number) {
        return new PartKey("", kind, 0, number);
    }

    Bytes chunk(int index) {
        return Bytes.wrap(new Packer()
                .text(complexId)
                .number(kind.code)
                .number(revision)
                .number(number)
                .number(index)
                .toBytes());
    }
}
