package org.morsestreams.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.morsestreams.registry.RegistryHttp.Reply;

/** The subjects of our own schemas, and the ids to write under. Every failure is the registry's or its operator's. */
final class Subjects {
    private static final int MOST_VERSIONS = 32;

    /** @param earlier the subject's schema, if it is an earlier release's and not ours */
    record Target(int id, Optional<Schema> earlier) {}

    private final RegistryHttp http;
    private final SchemaParser parser;
    private final SubjectStrategy strategy;
    private final boolean autoRegister;
    private final boolean latestOnly;
    private final String normalize;

    Subjects(RegistrySettings settings, RegistryHttp http) {
        this.http = http;
        parser = new SchemaParser(http);
        strategy = settings.subjectStrategy();
        autoRegister = settings.flag("auto.register.schemas", true);
        latestOnly = settings.flag("use.latest.version", false);
        normalize = settings.flag("normalize.schemas", false) ? "?normalize=true" : "";
        if (autoRegister && latestOnly) {
            throw new ConfigException("use.latest.version has no effect unless auto.register.schemas is false");
        }
    }

    String of(String topic, Schema schema) {
        return strategy.subject(topic, schema);
    }

    boolean registers() {
        return autoRegister;
    }

    Target target(String subject, Schema schema) {
        if (!autoRegister) {
            return find(subject, schema).orElseThrow(() -> new RegistryUnavailableException(missing(subject, schema)));
        }
        Reply reply = register(subject, schema);
        if (!reply.hasId()) {
            throw new RegistryUnavailableException("The registry refused the schema of " + schema.getName() + " under "
                    + subject + " (" + http.describe(reply) + ")");
        }
        return new Target(reply.id(), Optional.empty());
    }

    /** The id, or the registry's reason for giving none. */
    Reply register(String subject, Schema schema) {
        return http.call(
                path(subject) + "/versions" + normalize,
                request(schema),
                answer -> answer.hasId() || answer.isAbsence() || answer.isRefusal() || answer.status() == 403);
    }

    /** Only reads. Our own schema comes before an earlier release's. */
    Optional<Target> find(String subject, Schema schema) {
        if (latestOnly) {
            return usable(version(subject, "latest"), schema);
        }
        Reply reply = http.call(
                path(subject) + normalize,
                request(schema),
                answer -> answer.hasId() || answer.isAbsence() || answer.isRefusal());
        if (reply.hasId()) {
            return Optional.of(new Target(reply.id(), Optional.empty()));
        }
        // A look-up misses a schema whose docs differ, and on Apicurio one whose white space does.
        JsonNode versions = http.call(
                        path(subject) + "/versions", null, answer -> answer.isList() || answer.isAbsence())
                .body();
        int count = versions.isArray() ? versions.size() : 0;
        Optional<Target> earlier = Optional.empty();
        for (int i = count - 1; i >= Math.max(0, count - MOST_VERSIONS); i--) {
            Optional<Target> found =
                    usable(version(subject, String.valueOf(versions.path(i).asInt())), schema);
            if (found.isPresent() && found.get().earlier().isEmpty()) {
                return found;
            }
            earlier = earlier.isPresent() ? earlier : found;
        }
        return earlier;
    }

    /** A schema with its id, or an absence. */
    Reply version(String subject, String number) {
        return http.call(
                path(subject) + "/versions/" + number, null, answer -> answer.hasSchema() || answer.isAbsence());
    }

    /** Whether the subject's compatibility level would turn the schema down. Only reads. */
    boolean wouldRefuse(String subject, Schema schema) {
        Reply reply = http.call(
                "/compatibility" + path(subject) + "/versions/latest",
                request(schema),
                answer -> answer.body().has("is_compatible") || answer.isAbsence());
        return !reply.body().path("is_compatible").asBoolean(true);
    }

    /** Whether this login is shown any subject at all. */
    boolean anyVisible() {
        Reply reply = http.call("/subjects", null, Reply::isList);
        return reply.oversized() || !reply.body().isEmpty();
    }

    String missing(String subject, Schema schema) {
        return "The schema of " + schema.getName()
                + (latestOnly
                        ? " is not the latest under " + subject + ", and use.latest.version is true"
                        : " is not registered under " + subject + ", and auto.register.schemas is false")
                + ": register schemas/" + schema.getName() + ".avsc there";
    }

    private Optional<Target> usable(Reply version, Schema ours) {
        if (!version.hasId()) {
            return Optional.empty();
        }
        try {
            Schema held = parser.parse(version);
            Layout.of(held); // Bounds the schema before it is walked.
            if (plain(ours).equals(plain(held))) {
                return Optional.of(new Target(version.id(), Optional.empty()));
            }
            return EarlierSchema.isSameOrEarlier(held, ours)
                    ? Optional.of(new Target(version.id(), Optional.of(held)))
                    : Optional.empty();
        } catch (SerializationException | AvroRuntimeException unusable) {
            return Optional.empty();
        }
    }

    private static String path(String subject) {
        return "/subjects/" + RegistryHttp.encode(subject);
    }

    private static JsonNode request(Schema schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", portable(schema));
    }

    private static Schema plain(Schema schema) {
        return new Schema.Parser().parse(portable(schema));
    }

    /** The schema as its .avsc file has it, without the hints that the code generator adds for Java. */
    private static String portable(Schema schema) {
        // Quotes inside a doc are escaped, so these match only structure.
        return schema.toString()
                .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
                .replace(",\"avro.java.string\":\"String\"", "");
    }
}
