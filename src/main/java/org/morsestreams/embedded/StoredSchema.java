package org.morsestreams.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.avro.Schema;

/**
 * A valid Avro schema with its references.
 *
 * @param guid the same for texts that differ only in layout and the order of keys
 */
record StoredSchema(String guid, JsonNode json, List<Reference> references, Schema parsed) {
    private static final ObjectMapper JSON = new ObjectMapper();

    record Reference(String name, String subject, int version) {}

    /** Reads the {@code schema}, {@code schemaType} and {@code references} of a request or journal entry. */
    static StoredSchema parse(JsonNode source, Function<Reference, StoredSchema> resolver) {
        if (!source.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw invalid("this registry holds only Avro");
        }
        if (!source.path("schema").isTextual()) {
            throw invalid("\"schema\" must be a string that holds the schema's JSON");
        }
        List<Reference> references = new ArrayList<>();
        for (JsonNode reference : source.path("references")) {
            references.add(new Reference(
                    reference.path("name").asText(),
                    reference.path("subject").asText(),
                    reference.path("version").asInt()));
        }
        try {
            Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
            define(references, resolver, parser, new HashSet<>());
            String text = source.path("schema").asText();
            Schema parsed = parser.parse(text);
            byte[] identity = JSON.writeValueAsBytes(List.of(parsed.toString(), references));
            return new StoredSchema(
                    UUID.nameUUIDFromBytes(identity).toString(), JSON.readTree(text), List.copyOf(references), parsed);
        } catch (JsonProcessingException | RuntimeException e) {
            throw invalid(String.valueOf(e.getMessage()));
        } catch (StackOverflowError e) {
            throw invalid("it is nested too deep");
        }
    }

    String text() {
        return json.toString();
    }

    private static void define(
            List<Reference> references,
            Function<Reference, StoredSchema> resolver,
            Schema.Parser parser,
            Set<String> defined) {
        for (Reference reference : references) {
            StoredSchema referred = resolver.apply(reference);
            if (defined.add(referred.guid())) {
                define(referred.references(), resolver, parser, defined);
                parser.parse(referred.text());
            }
        }
    }

    private static RegistryError invalid(String reason) {
        return new RegistryError(RegistryError.INVALID_SCHEMA, "Invalid schema: " + reason);
    }
}
