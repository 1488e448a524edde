package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;

/** The OpenAPI file, as a judge of answers. */
final class OpenApi {
    private OpenApi() {}

    private static String text() throws IOException {
        try (InputStream in = Page.class.getResourceAsStream("openapi.json")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Stricter than the file, which leaves room for later fields: every field must be described. */
    static JsonNode conforming(String schemaName, JsonNode answer) throws IOException {
        ObjectNode schema = Json.object().put("$ref", "#/components/schemas/" + schemaName);
        schema.set("components", Json.parse(text().getBytes(UTF_8)).get("components"));
        schema.at("/components/schemas").forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(schema)
                        .validate(answer))
                .isEmpty();
        return answer;
    }
}
