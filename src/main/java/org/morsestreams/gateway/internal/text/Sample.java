package org.morsestreams.gateway.internal.text;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reading as its sender gave it.
 *
 * @param time null if it came without one
 * @param value NaN if the sender said that there is none
 */
public record Sample(String sensor, @Nullable Instant time, double value) {}
