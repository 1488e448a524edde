package org.morsestreams.streams.internal.store;

import org.apache.kafka.common.utils.Bytes;
import org.morsestreams.streams.internal.format.Packer;

/** Names one part of a complex's state, in the heap cache and in the store of chunks. */
public record PartKey(String complexId, Kind kind, long revision, long number) {
    /** The codes are stored. */
    public enum Kind {
        /** In the store of complexes. */
        LEDGER('L'),
        /** Never stored: it is rebuilt from the simplices and sites. */
        DIAGRAM('D'),
        SIMPLICES('s'),
        SITES('p'),
        VALUES('v'),
        /** All values of the latest frame, while that is an amended one. */
        BASE_VALUES('u'),
        WINDOWS('w'),
        READINGS('r'),
        WAITING_READINGS('q'),
        HELD_VALUES('h'),
        SENSOR_CLOCKS('j'),
        /** Records that wait for their turn: which lanes a complex has, and a segment of one lane. */
        LANES('o'),
        LANE_SEGMENT('m'),
        TRACKS('t'),
        /** There while a frame that was meshed by a release after 1.0.0 is half published. */
        MESH_MARK('g'),
        SPOTS('a'),
        /** The sites of a closed revision, while spots that were seen in it are open. */
        SPOT_SITES('b'),
        LATEST_FRAME('f'),
        CLOCK('c'),
        REJECTION('x');

        private final char code;

        Kind(char code) {
            this.code = code;
        }
    }

    public static PartKey of(String complexId, Kind kind) {
        return new PartKey(complexId, kind, 0, 0);
    }

    /** For what belongs to a whole partition. No complex has the empty id. */
    public static PartKey ofPartition(Kind kind, long number) {
        return new PartKey("", kind, 0, number);
    }

    public Bytes chunk(int index) {
        return Bytes.wrap(new Packer()
                .text(complexId)
                .number(kind.code)
                .number(revision)
                .number(number)
                .number(index)
                .toBytes());
    }
}
