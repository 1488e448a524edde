package org.morsestreams.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The registry's subjects, versions and levels. A change goes to the journal and is then applied from that same entry,
 * so a restart arrives at the same state. Callers hold this object's lock.
 */
final class SchemaStore implements AutoCloseable {
    /** The scope of the level that holds for subjects without their own. No subject has this name. */
    static final String GLOBAL = "";

    private static final int LONGEST_SUBJECT = 512;
    private static final ObjectMapper JSON = new ObjectMapper();

    record Version(String subject, int number, int id, StoredSchema schema, boolean deleted) {}

    // An id outlives its versions, so that records already in a topic stay readable.
    private final NavigableMap<Integer, StoredSchema> schemas = new TreeMap<>();
    private final Map<String, Integer> idsByGuid = new HashMap<>();
    private final Map<String, NavigableMap<Integer, Version>> subjects = new TreeMap<>();
    private final Map<String, Compatibility> levels = new HashMap<>();
    private final @Nullable Journal journal;

    SchemaStore(@Nullable Path dir) {
        journal = dir == null ? null : Journal.open(dir, this::apply);
    }

    StoredSchema parse(JsonNode source) {
        return StoredSchema.parse(
                source,
                reference ->
                        version(reference.subject(), reference.version(), true).schema());
    }

    StoredSchema schema(int id) {
        StoredSchema schema = schemas.get(id);
        if (schema == null) {
            throw new RegistryError(RegistryError.SCHEMA_NOT_FOUND, "Schema not found");
        }
        return schema;
    }

    StoredSchema schema(String guid) {
        return schema(idsByGuid.getOrDefault(guid, -1));
    }

    List<String> subjects(boolean withDeleted) {
        return all(withDeleted).map(Version::subject).distinct().toList();
    }

    /** Oldest first, and never empty. */
    List<Version> versions(String subject, boolean withDeleted) {
        List<Version> versions = under(subject, withDeleted).toList();
        if (versions.isEmpty()) {
            throw new RegistryError(RegistryError.SUBJECT_NOT_FOUND, "Subject '" + subject + "' not found.");
        }
        return versions;
    }

    Version version(String subject, int number, boolean withDeleted) {
        return versions(subject, withDeleted).stream()
                .filter(version -> version.number() == number)
                .findFirst()
                .orElseThrow(
                        () -> new RegistryError(RegistryError.VERSION_NOT_FOUND, "Version " + number + " not found."));
    }

    List<Version> versionsOf(int id) {
        String guid = schema(id).guid();
        return all(false)
                .filter(version -> version.schema().guid().equals(guid))
                .toList();
    }

    /** The ids of the schemas that refer to this version. */
    List<Integer> referrers(Version target) {
        return all(false)
                .filter(version -> refersTo(version.schema(), target))
                .map(Version::id)
                .distinct()
                .toList();
    }

    List<String> problems(String subject, StoredSchema next) {
        return level(subject)
                .problems(next, under(subject, false).map(Version::schema).toList());
    }

    Version register(String subject, StoredSchema schema) {
        if (subject.length() > LONGEST_SUBJECT || subject.chars().anyMatch(Character::isISOControl)) {
            throw new RegistryError(
                    RegistryError.INVALID_SUBJECT,
                    "A subject has at most " + LONGEST_SUBJECT + " printable characters");
        }
        int id = idsByGuid.getOrDefault(schema.guid(), schemas.isEmpty() ? 1 : schemas.lastKey() + 1);
        for (Version version : under(subject, false).toList()) {
            if (version.id() == id) {
                return version;
            }
        }
        List<String> problems = problems(subject, schema);
        if (!problems.isEmpty()) {
            throw new RegistryError(
                    RegistryError.INCOMPATIBLE,
                    "The schema is incompatible with an earlier one of subject \"" + subject + "\": " + problems);
        }
        int number = under(subject, true).mapToInt(Version::number).max().orElse(0) + 1;
        commit(Map.of(
                "change",
                "register",
                "subject",
                subject,
                "version",
                number,
                "id",
                id,
                "guid",
                schema.guid(),
                "schema",
                schema.text(),
                "references",
                schema.references()));
        return version(subject, number, false);
    }

    /** @param versions of one subject */
    void delete(List<Version> versions, boolean permanent) {
        for (Version version : versions) {
            if (permanent && !version.deleted()) {
                throw new RegistryError(RegistryError.NOT_SOFT_DELETED, "Delete it without permanent=true first");
            }
            boolean needed = permanent
                    ? schemas.values().stream().anyMatch(schema -> refersTo(schema, version))
                    : !referrers(version).isEmpty();
            if (needed) {
                throw new RegistryError(
                        RegistryError.STILL_REFERENCED, "Another schema refers to version " + version.number());
            }
        }
        commit(Map.of(
                "change", permanent ? "purge" : "delete",
                "subject", versions.get(0).subject(),
                "versions", versions.stream().map(Version::number).toList()));
    }

    boolean hasLevel(String scope) {
        return levels.containsKey(scope);
    }

    Compatibility level(String scope) {
        return levels.getOrDefault(scope, levels.getOrDefault(GLOBAL, Compatibility.BACKWARD));
    }

    void setLevel(String scope, @Nullable Compatibility level) {
        commit(
                level == null
                        ? Map.of("change", "clear-level", "subject", scope)
                        : Map.of("change", "set-level", "subject", scope, "level", level));
    }

    private void commit(Map<String, Object> change) {
        JsonNode entry = JSON.valueToTree(new TreeMap<>(change));
        if (journal != null) {
            journal.append(entry);
        }
        apply(entry);
    }

    private void apply(JsonNode entry) {
        String subject = entry.path("subject").asText();
        switch (entry.path("change").asText()) {
            case "register" -> add(subject, entry);
            case "delete" -> {
                for (JsonNode number : entry.path("versions")) {
                    Version old = version(subject, number.asInt(), true);
                    numbered(subject)
                            .put(old.number(), new Version(subject, old.number(), old.id(), old.schema(), true));
                }
            }
            case "purge" ->
                entry.path("versions").forEach(number -> numbered(subject).remove(number.asInt()));
            case "set-level" ->
                levels.put(subject, Compatibility.named(entry.path("level").asText()));
            case "clear-level" -> levels.remove(subject);
            default -> throw new IllegalArgumentException("unknown kind of change");
        }
    }

    private void add(String subject, JsonNode entry) {
        int id = entry.path("id").asInt();
        int number = entry.path("version").asInt();
        StoredSchema schema = parse(entry);
        schemas.put(id, schema);
        idsByGuid.put(schema.guid(), id);
        // Records carry the GUID that was given out then, even if a later Avro prints the schema otherwise.
        idsByGuid.put(entry.path("guid").asText(), id);
        numbered(subject).put(number, new Version(subject, number, id, schema, false));
    }

    private NavigableMap<Integer, Version> numbered(String subject) {
        return subjects.computeIfAbsent(subject, unused -> new TreeMap<>());
    }

    private Stream<Version> under(String subject, boolean withDeleted) {
        return subjects.getOrDefault(subject, new TreeMap<>()).values().stream()
                .filter(version -> withDeleted || !version.deleted());
    }

    private Stream<Version> all(boolean withDeleted) {
        return subjects.keySet().stream().flatMap(subject -> under(subject, withDeleted));
    }

    private static boolean refersTo(StoredSchema schema, Version target) {
        return schema.references().stream()
                .anyMatch(reference ->
                        reference.subject().equals(target.subject()) && reference.version() == target.number());
    }

    @Override
    public synchronized void close() {
        if (journal != null) {
            journal.close();
        }
    }
}
