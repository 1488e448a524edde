package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds schemas/ to the copies of version 1, which are never edited. */
class PublishedSchemasTest {
    private static final File FROZEN = new File("src/test/resources/schemas-v1");

    static List<String> frozen() {
        return names(FROZEN);
    }

    static List<String> current() {
        return names(new File("schemas"));
    }

    private static List<String> names(File folder) {
        return Arrays.stream(folder.list())
                .filter(name -> name.endsWith(".avsc"))
                .map(name -> name.replace(".avsc", ""))
                .sorted()
                .toList();
    }

    private static Schema versionOne(String name) throws IOException {
        return new Schema.Parser().parse(new File(FROZEN, name + ".avsc"));
    }

    @ParameterizedTest
    @MethodSource("current")
    void eachFileStandsAloneAndDocumentsEveryField(String name) {
        Schema schema = new Schema.Parser().parse(Wire.published(name));
        assertThat(schema.getFullName()).isEqualTo("org.morsestreams.events." + name);
        assertDocumented(schema);
        assertThat(frozen()).contains(name);
    }

    private static void assertDocumented(Schema schema) {
        switch (schema.getType()) {
            case RECORD ->
                schema.getFields().forEach(field -> {
                    assertThat(field.doc())
                            .as(schema.getName() + "." + field.name())
                            .isNotBlank();
                    assertDocumented(field.schema());
                });
            case ARRAY -> assertDocumented(schema.getElementType());
            case UNION -> schema.getTypes().forEach(PublishedSchemasTest::assertDocumented);
            default -> {}
        }
    }

    @ParameterizedTest
    @MethodSource("frozen")
    void eachIsCompatibleWithVersionOneBothWays(String name) throws IOException {
        assertThat(breaks(versionOne(name), new Schema.Parser().parse(Wire.published(name))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        VertexValues | "fields":[        | "fields":[{"name":"unit","type":"string"},
        VertexValues | "items":"double"  | "items":"float"
        GradientChunk | "type":"int"     | "type":"long"
        VertexValues | "name":"frame"    | "name":"step"
        ComplexSeal  | "EXTRACT"]        | "EXTRACT","NEWER"]
        ComplexSeal  | "default":true    | "default":false
        Readings     | timestamp-millis  | timestamp-micros
        Readings     | .events           | .records
        """)
    void theCheckNoticesABreakingChange(String name, String from, String to) throws IOException {
        Schema old = versionOne(name);
        assertThat(breaks(old, new Schema.Parser().parse(old.toString().replace(from, to))))
                .isNotEmpty();
    }

    private static List<Object> breaks(Schema old, Schema now) {
        List<Object> problems = new ArrayList<>();
        problems.addAll(SchemaCompatibility.checkReaderWriterCompatibility(now, old)
                .getResult()
                .getIncompatibilities());
        problems.addAll(SchemaCompatibility.checkReaderWriterCompatibility(old, now)
                .getResult()
                .getIncompatibilities());
        changedMeanings(old, now, problems);
        return problems;
    }

    /** What Avro's rules let pass although it would lose or alter data. */
    private static void changedMeanings(Schema old, Schema now, List<Object> problems) {
        if (!old.getFullName().equals(now.getFullName())
                || !Objects.equals(old.getProp("logicalType"), now.getProp("logicalType"))) {
            problems.add(old + " became " + now);
        } else if (old.getType() == Schema.Type.ARRAY) {
            changedMeanings(old.getElementType(), now.getElementType(), problems);
        } else if (old.isUnion()) {
            for (int i = 0; i < old.getTypes().size(); i++) {
                changedMeanings(old.getTypes().get(i), now.getTypes().get(i), problems);
            }
        } else if (old.getType() == Schema.Type.RECORD) {
            for (Schema.Field field : old.getFields()) {
                Schema.Field kept = now.getField(field.name());
                if (kept == null
                        || (field.hasDefaultValue() && !field.defaultVal().equals(kept.defaultVal()))) {
                    problems.add(field.name() + " is gone or has another default");
                } else {
                    changedMeanings(field.schema(), kept.schema(), problems);
                }
            }
        }
    }
}
