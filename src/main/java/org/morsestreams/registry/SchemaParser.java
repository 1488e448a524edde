package org.morsestreams.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.morsestreams.registry.RegistryHttp.Reply;

/** Turns a registry's reply into a schema, fetching those that it refers to. */
final class SchemaParser {
    private static final int INVALID_VERSION = 42202;
    private static final int MOST_REFERENCES = 32;

    private final RegistryHttp http;

    SchemaParser(RegistryHttp http) {
        this.http = http;
    }

    Schema parse(Reply reply) {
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
            String path =
                    "/subjects/" + RegistryHttp.encode(reference.path("subject").asText()) + "/versions/"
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
                    answer -> answer.hasSchema() || answer.isAbsence() || answer.errorCode() == INVALID_VERSION);
            if (!referred.hasSchema()) {
                throw new UnknownSchemaException("reference " + Excerpt.of(reference.toString()));
            }
            gather(referred, seen, texts);
        }
        texts.add(reply.body().path("schema").asText());
    }

    private static SerializationException tooLarge() {
        return new SerializationException("The record's schema is over " + RegistryHttp.LARGEST_REPLY
                + " bytes long. Write with the published schema.");
    }
}
