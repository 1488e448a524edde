package org.morsestreams.sensor;

import java.nio.ByteBuffer;

/**
 * Whether a network's event time keeps pace with the sending of its records, as it does live and not in a replay. If
 * so, the time of sending shows how long it has stood still, whatever a sensor's clock says.
 */
final class Pace {
    static final int BYTES = 2 * Long.BYTES + 1;

    private static final long UNKNOWN = Long.MIN_VALUE;

    /** One slow move may be a pause in a replay, and one quick move a live network that catches up. */
    private static final int LIVE_FROM = 2;

    private static final int STEADIEST = 4;

    private final long windowMs;
    private long recordSent = UNKNOWN;
    private long sent = UNKNOWN;
    private long sentAtMove = UNKNOWN;
    private int steadiness;

    Pace(long windowMs) {
        this.windowMs = windowMs;
    }

    /** It counts once a reading is taken, so that a record which is refused changes nothing. */
    void noteRecord(long sentAt) {
        recordSent = sentAt;
    }

    /** Until event time has moved, a network is live if its first reading is of the present. */
    void noteReading(long at) {
        sent = Math.max(sent, recordSent);
        if (sentAtMove == UNKNOWN && sent != UNKNOWN) {
            sentAtMove = sent;
            steadiness = Math.abs(sent - at) <= 2 * windowMs ? LIVE_FROM : 0;
        }
    }

    void noteMove(long byMs) {
        if (sentAtMove != UNKNOWN) {
            boolean isSteady = sent - sentAtMove >= byMs / 2;
            steadiness = Math.max(0, Math.min(STEADIEST, steadiness + (isSteady ? 1 : -1)));
            sentAtMove = sent;
        }
    }

    /** The most windows that can have begun since event time last moved; infinite in a replay. */
    double windowsSinceMove() {
        return steadiness < LIVE_FROM ? Double.POSITIVE_INFINITY : 1 + (double) (sent - sentAtMove) / windowMs;
    }

    void write(ByteBuffer out) {
        out.putLong(sent).putLong(sentAtMove).put((byte) steadiness);
    }

    void read(ByteBuffer in) {
        sent = in.getLong();
        sentAtMove = in.getLong();
        steadiness = in.get();
    }
}
