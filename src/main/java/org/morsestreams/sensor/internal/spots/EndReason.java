package org.morsestreams.sensor.internal.spots;

/** Why a spot ended. The names are published. */
public enum EndReason {
    /** Its sensors report, and no longer show it. */
    FADED,
    /** It stayed part of another spot. */
    MERGED,
    /** Nothing tells of it any more. */
    NO_DATA,
    /** Its complex was deleted. */
    DELETED
}
