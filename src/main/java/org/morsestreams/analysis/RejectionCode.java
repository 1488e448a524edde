package org.morsestreams.analysis;

/** The values of a {@code Rejection}'s code. Later releases may add more. */
public enum RejectionCode {
    /** The bytes are not a record of the topic's type. */
    UNDECODABLE,
    /** The complex id is empty. */
    INVALID_ID,
    /** A simplex is empty or repeats a vertex. */
    INVALID_SIMPLEX,
    /** A site's position is malformed or does not suit the meshing. */
    INVALID_SITE,
    /** A value is infinite, the lists of vertices and values differ in length, or base and changeCount make no sense. */
    INVALID_VALUE,
    /** The seal's options make no sense. */
    INVALID_SEAL,
    /** A second, different value, site, seal or reading, or an amended frame whose base is not the frame before it. */
    CONFLICT,
    /** More simplices or sites than the seal says, or more changes than an amended frame says. */
    MORE_THAN_SEALED,
    /** Readings for a complex that takes values, or values for a sensor network. */
    WRONG_INPUT,
    /** New data for a revision that is closed or replaced. */
    CLOSED,
    /** Readings whose window has closed. */
    LATE_READING,
    /** Readings dated far ahead of the clock. */
    FUTURE_READING,
    /** Readings from a sensor that no site is named after. */
    UNKNOWN_SENSOR,
    /** Over one of the {@link Limit}s. */
    LIMIT_EXCEEDED,
    /** Something stayed unfinished for too long, and was dropped. */
    TIMEOUT,
    /** A fault in the service itself. */
    INTERNAL_ERROR,
    /** A complex got nothing new for longer than retention, and was removed. */
    EXPIRED,
    /** Kafka deleted input before the service had read it. */
    INPUT_LOST
}
