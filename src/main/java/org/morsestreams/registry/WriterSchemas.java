package org.morsestreams.registry;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.morsestreams.registry.RegistryHttp.Reply;

/**
 * Fetches the schema that a record names, and says whose fault it is when the registry gives none.
 *
 * <p>No status tells that. Redpanda answers an unknown id with 403, and Karapace answers a missing right with 404. So
 * a denial is the record's fault only if, before and after it, the registry serves a schema of the topic's own subject.
 */
final class WriterSchemas {
    /** How long a served schema vouches for the login. A run of bad records then costs two requests each. */
    private static final long VOUCHES_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final int MOST_SUBJECTS = 1_024;
    private static final int NO_ID = -1;

    /** @param id of a schema under the subject, if it has one */
    private record Proof(int id, long atNanos) {}

    private final RegistryHttp http;
    private final Subjects subjects;
    private final SchemaParser parser;
    private final Map<String, Proof> proofs = new ConcurrentHashMap<>();

    WriterSchemas(RegistryHttp http, Subjects subjects) {
        this.http = http;
        this.subjects = subjects;
        parser = new SchemaParser(http);
    }

    /** @param expected our own schema for the topic */
    Schema byId(int id, String topic, Schema expected) {
        Reply reply = fetch("/schemas/ids/" + id, subjects.of(topic, expected), expected);
        if (!reply.hasSchema()) {
            throw new UnknownSchemaException("id " + id);
        }
        return parser.parse(reply);
    }

    Schema byGuid(UUID guid, String topic, Schema expected) {
        Reply reply = fetch("/schemas/guids/" + guid, subjects.of(topic, expected), expected);
        if (reply.hasSchema()) {
            return parser.parse(reply);
        }
        // A registry from before GUIDs lacks the route.
        throw reply.status() == 404 && !reply.isAbsence()
                ? new UnknownSchemaException(
                        "GUID " + guid,
                        "This registry has no GUIDs: have the producer put the schema id before the value, and not in"
                                + " the " + RecordSerde.SCHEMA_HEADER + " header.")
                : new UnknownSchemaException("GUID " + guid);
    }

    /** The schema of an id that the subject itself gave. Only reads. */
    Schema listedUnder(String subject, int id) {
        return parser.parse(served(subject, id));
    }

    private Reply fetch(String path, String subject, Schema expected) {
        Proof before = proofs.get(subject);
        boolean vouched = before != null && System.nanoTime() - before.atNanos() < VOUCHES_NANOS;
        Reply reply = ask(path);
        if (!reply.hasSchema() && !vouched) {
            // The right may have come just after the denial.
            proveReadable(subject, expected);
            reply = ask(path);
        }
        if (!reply.hasSchema()) {
            proveReadable(subject, expected);
        }
        return reply;
    }

    private void proveReadable(String subject, Schema expected) {
        Proof last = proofs.remove(subject);
        int id = last == null ? NO_ID : last.id();
        if (id == NO_ID || !ask("/schemas/ids/" + id).hasSchema()) {
            id = anyIdUnder(subject, expected);
            if (id != NO_ID) {
                served(subject, id);
            }
        }
        if (proofs.size() >= MOST_SUBJECTS) {
            proofs.clear();
        }
        proofs.put(subject, new Proof(id, System.nanoTime()));
    }

    /** {@link #NO_ID} if the subject is truly empty. Karapace says the same of one that the login may not read. */
    private int anyIdUnder(String subject, Schema expected) {
        Reply reply = subjects.version(subject, "latest");
        if (!reply.hasId() && subjects.registers()) {
            reply = subjects.register(subject, expected);
            if (reply.isAbsence()) {
                throw mayNotRead(subject, "it neither shows the subject nor takes a schema there");
            }
            // Any other refusal comes from a registry that does not hide its reasons, so the absence was true.
        } else if (!reply.hasId() && !subjects.anyVisible()) {
            throw mayNotRead(subject, "it shows this login no subject at all");
        }
        return reply.hasId() ? reply.id() : NO_ID;
    }

    private Reply served(String subject, int id) {
        Reply reply = ask("/schemas/ids/" + id);
        if (!reply.hasSchema()) {
            throw mayNotRead(subject, "it answers HTTP " + reply.status() + " for the subject's own id " + id);
        }
        return reply;
    }

    private Reply ask(String path) {
        return http.call(path, null, answer -> answer.hasSchema() || answer.status() == 403 || answer.status() == 404);
    }

    private static RegistryUnavailableException mayNotRead(String subject, String evidence) {
        return new RegistryUnavailableException("The registry serves no schema of " + subject + " (" + evidence
                + "): give the login the right to read that subject, and register its schema if it has none");
    }
}
