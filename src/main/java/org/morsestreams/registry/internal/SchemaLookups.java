package org.morsestreams.registry.internal;

import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A serde that can tell beforehand which values will make it wait for the registry. The built-in ones can. */
public interface SchemaLookups {
    /** The id or GUID that reading this value may ask the registry for, or null if it will ask nothing. */
    @Nullable
    Object lookupFor(Headers headers, byte @Nullable [] value);
}
