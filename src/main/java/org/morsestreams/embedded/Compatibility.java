package org.morsestreams.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.SchemaCompatibility;

/** Which earlier versions a new schema must be able to read (backward), or be read by (forward). */
enum Compatibility {
    NONE,
    BACKWARD,
    BACKWARD_TRANSITIVE,
    FORWARD,
    FORWARD_TRANSITIVE,
    FULL,
    FULL_TRANSITIVE;

    static Compatibility named(String name) {
        return Arrays.stream(values())
                .filter(level -> level.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new RegistryError(
                        RegistryError.INVALID_LEVEL, "\"compatibility\" must be one of " + Arrays.toString(values())));
    }

    /** @param earlier oldest first */
    List<String> problems(StoredSchema next, List<StoredSchema> earlier) {
        int first = name().endsWith("TRANSITIVE") ? 0 : Math.max(0, earlier.size() - 1);
        List<String> problems = new ArrayList<>();
        for (StoredSchema old : earlier.subList(first, earlier.size())) {
            if (name().startsWith("BACKWARD") || name().startsWith("FULL")) {
                problems.addAll(unreadable(next, old, "the new schema cannot read an old one"));
            }
            if (name().startsWith("FORWARD") || name().startsWith("FULL")) {
                problems.addAll(unreadable(old, next, "an old schema cannot read the new one"));
            }
        }
        return problems;
    }

    private static List<String> unreadable(StoredSchema reader, StoredSchema writer, String direction) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader.parsed(), writer.parsed())
                .getResult()
                .getIncompatibilities()
                .stream()
                .map(problem -> "%s: %s (%s) at %s"
                        .formatted(direction, problem.getType(), problem.getMessage(), problem.getLocation()))
                .toList();
    }
}
