package org.morsestreams.registry.internal;

import org.apache.avro.specific.SpecificRecord;

/**
 * Asks the registry what a serde would, and changes nothing there. The built-in {@code EventSerdes} implement this;
 * those of {@code morse.serde.class} do not. No method throws for a fault of the registry's, or gives away a secret.
 */
public interface RegistryProbe {
    enum Verdict {
        PASS,
        WARNING,
        FAULT
    }

    /** The text says what was found and, unless it is a pass, the cure. */
    record Finding(Verdict verdict, String text) {}

    /** Whether it answers as a registry, and takes the login. */
    Finding checkLogin();

    /** Whether the newest schema of a topic's producers can be fetched, and read as this type. */
    Finding checkReading(String topic, Class<? extends SpecificRecord> type);

    /** Whether there is a schema to write this type under. The right to register one cannot be seen without using it. */
    Finding checkWriting(String topic, Class<? extends SpecificRecord> type);
}
