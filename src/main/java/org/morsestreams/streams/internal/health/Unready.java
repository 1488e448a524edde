package org.morsestreams.streams.internal.health;

/** Why an instance is not ready, the most telling first. Each is a value of the label {@code reason} of the metric. */
public enum Unready {
    STOPPED,
    PARTITIONS,
    KAFKA,
    REGISTRY,
    THREADS,
    REBALANCING,
    STALLED
}
