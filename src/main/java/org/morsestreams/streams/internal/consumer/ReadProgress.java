package org.morsestreams.streams.internal.consumer;

/** How far one task has got through its partition of the four input topics. It belongs to the task's thread. */
public interface ReadProgress extends AutoCloseable {
    /** The task has been given all its input with timestamps before this, provided that came within the slack. */
    long watermark();

    /** Whether nothing is still to come that belongs before the task's current or earlier record of a topic. */
    boolean hasAllBefore(String topic, long timestamp);

    /** The task has been given a record of an input topic. */
    default void taking(long timestamp) {}

    /** It is done with that record. */
    default void took(String topic, long offset) {}

    /** The task has been given a message that another sent at that time. */
    default void tookMessage(long sentAt) {}

    /**
     * Tries to move the watermark on while no input comes.
     *
     * @return whether that takes a message to the task itself
     */
    boolean refresh();

    /** Has no more input fetched until a time on the wall clock, if it can. */
    default void pauseInput(long until) {}

    /** The same for rerouted records. */
    default void pauseRerouted(long until) {}

    @Override
    default void close() {}
}
