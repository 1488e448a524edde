package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.morsestreams.registry.RegistryHttp.Reply;

/** The calls of Confluent's REST protocol that a serde needs, and whose fault each failure is. */
final class RegistryClient {
    static final int SCHEMA_NOT_FOUND = 40403;
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int VERSION_NOT_FOUND = 40402;
    private static final int INVALID_VERSION = 42202;
    private static final int MOST_REFERENCES = 32;
    private static final int MOST_VERSIONS = 32;

    /** The registry has no such schema now, though it may later. */
    static final class UnknownSchemaException extends SerializationException {
        private static final long serialVersionUID = 1L;

        UnknownSchemaException(String message) {
            super(message);
        }
    }

    private final RegistryHttp http;
    private final boolean autoRegister;

    RegistryClient(RegistrySettings settings) {
        autoRegister = settings.autoRegister();
        http = new RegistryHttp(settings);
    }

    /** The id to write records under. Every failure is the registry's or its operator's to mend. */
    int idOf(String subject, Schema schema) {
        JsonNode request = JsonNodeFactory.instance.objectNode().put("schema", portable(schema));
        String path = "/subjects/" + encode(subject) + (autoRegister ? "/versions" : "");
        Reply reply = http.call(path, request, answer -> hasId(answer) || isAbsence(answer) || isRefusal(answer));
        if (hasId(reply)) {
            return reply.body().path("id").asInt();
        }
        if (isAbsence(reply) && !autoRegister) {
            OptionalInt equal = idOfEqual(subject, new Schema.Parser().parse(portable(schema)));
            if (equal.isPresent()) {
                return equal.getAsInt();
            }
            throw new RegistryUnavailableException("The schema of " + schema.getName() + " is not registered under "
                    + subject + ", and auto.register.schemas is false: register schemas/" + schema.getName()
                    + ".avsc there");
        }
        throw new RegistryUnavailableException("The registry refused the schema of " + schema.getName() + " under "
                + subject + " (" + http.describe(reply) + ")");
    }

    /** A look-up misses a schema whose docs differ, and on Apicurio one whose white space does. */
    private OptionalInt idOfEqual(String subject, Schema wanted) {
        String path = "/subjects/" + encode(subject) + "/versions";
        JsonNode versions = http.call(
                        path,
                        null,
                        answer -> (answer.status() == 200 && answer.body().isArray()) || isAbsence(answer))
                .body();
        int count = versions.isArray() ? versions.size() : 0;
        for (int i = count - 1; i >= Math.max(0, count - MOST_VERSIONS); i--) {
            Reply version = http.call(
                    path + "/" + versions.path(i).asInt(), null, answer -> hasSchema(answer) || isAbsence(answer));
            if (hasId(version) && holds(version, wanted)) {
                return OptionalInt.of(version.body().path("id").asInt());
            }
        }
        return OptionalInt.empty();
    }

    private boolean holds(Reply version, Schema wanted) {
        try {
            Schema held = parse(version);
            Layout.of(held); // Bounds the schema before it is walked.
            return wanted.equals(new Schema.Parser().parse(portable(held)));
        } catch (SerializationException | AvroRuntimeException unusable) {
            return false;
        }
    }

    Schema schema(int id) {
        Reply reply = byId(id);
        if (isSchemaNotFound(reply)) {
            throw unknown("id " + id);
        }
        return parse(reply);
    }

    Schema schema(UUID guid) {
        Reply reply = http.call("/schemas/guids/" + guid, null, answer -> hasSchema(answer) || answer.status() == 404);
        if (hasSchema(reply)) {
            return parse(reply);
        }
        if (isSchemaNotFound(reply)) {
            throw unknown("GUID " + guid);
        }
        // A registry from before GUIDs lacks the route. Calling that an outage would let one record stop the stream.
        byId(Integer.MAX_VALUE);
        throw new UnknownSchemaException("The record names its schema in the " + RecordSerde.SCHEMA_HEADER
                + " header, and this registry has no GUIDs. Have the producer put the schema id before the value.");
    }

    private Reply byId(int id) {
        return http.call("/schemas/ids/" + id, null, answer -> hasSchema(answer) || isSchemaNotFound(answer));
    }

    private Schema parse(Reply reply) {
        List<String> texts = new ArrayList<>();
        gather(reply, new HashSet<>(), texts);
        if (texts.stream().mapToInt(String::length).sum() > RegistryHttp.LARGEST_REPLY) {
            throw tooLarge();
        }
        try {
            // A writer's defaults are never used, and registries hold schemas with wrong ones.
            Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
            texts.subList(0, texts.size() - 1).forEach(parser::parse);
            return parser.parse(texts.get(texts.size() - 1));
        } catch (RuntimeException | StackOverflowError e) {
            throw new SerializationException("The record's schema is not valid Avro (" + Excerpt.of(e.getMessage())
                    + "). Write with the published schema.");
        }
    }

    /** Lists the text of a schema after those of all that it refers to. */
    private void gather(Reply reply, Set<String> seen, List<String> texts) {
        if (reply.oversized()) {
            throw tooLarge();
        }
        String type = reply.body().path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new SerializationException(
                    "The record's schema is " + Excerpt.of(type) + ". Use an Avro serializer.");
        }
        for (JsonNode reference : reply.body().path("references")) {
            String path = "/subjects/" + encode(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (!seen.add(path)) {
                continue;
            }
            if (seen.size() > MOST_REFERENCES) {
                throw new SerializationException("The record's schema has over " + MOST_REFERENCES
                        + " references. Write with the published schema.");
            }
            Reply referred = http.call(
                    path,
                    null,
                    answer -> hasSchema(answer) || isAbsence(answer) || answer.errorCode() == INVALID_VERSION);
            if (!hasSchema(referred)) {
                throw unknown("reference " + Excerpt.of(reference.toString()));
            }
            gather(referred, seen, texts);
        }
        texts.add(reply.body().path("schema").asText());
    }

    private static SerializationException tooLarge() {
        return new SerializationException("The record's schema is over " + RegistryHttp.LARGEST_REPLY
                + " bytes long. Write with the published schema.");
    }

    private static UnknownSchemaException unknown(String what) {
        return new UnknownSchemaException("The registry has no schema with " + what
                + ". Point the producer at the same schema registry as the service.");
    }

    private static boolean hasId(Reply reply) {
        return reply.status() == 200 && reply.body().path("id").isInt();
    }

    private static boolean hasSchema(Reply reply) {
        return reply.status() == 200
                && (reply.oversized() || reply.body().path("schema").isTextual());
    }

    private static boolean isSchemaNotFound(Reply reply) {
        return reply.status() == 404 && reply.errorCode() == SCHEMA_NOT_FOUND;
    }

    private static boolean isAbsence(Reply reply) {
        int code = reply.errorCode();
        return reply.status() == 404
                && (code == SUBJECT_NOT_FOUND || code == VERSION_NOT_FOUND || code == SCHEMA_NOT_FOUND);
    }

    private static boolean isRefusal(Reply reply) {
        return reply.status() == 409 || reply.status() == 422;
    }

    private static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    /** The schema as its .avsc file has it, without the hints that the code generator adds for Java. */
    private static String portable(Schema schema) {
        // Quotes inside a doc are escaped, so these match only structure.
        return schema.toString()
                .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
                .replace(",\"avro.java.string\":\"String\"", "");
    }
}
