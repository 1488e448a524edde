package org.morsestreams.registry;

import org.apache.kafka.common.errors.SerializationException;

/** The registry has no such schema now, though it may later. */
final class UnknownSchemaException extends SerializationException {
    private static final long serialVersionUID = 1L;

    UnknownSchemaException(String what) {
        this(what, "Point the producer at the same schema registry as the service, and at a subject that it may read.");
    }

    UnknownSchemaException(String what, String advice) {
        super("The registry has no schema with " + what + ". " + advice);
    }
}
