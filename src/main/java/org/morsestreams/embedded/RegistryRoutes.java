package org.morsestreams.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.morsestreams.embedded.SchemaStore.Version;

/** Confluent's REST routes, each mapped to the store. Results are plain values for Jackson to write. */
final class RegistryRoutes {
    record Request(String method, List<String> path, Set<String> parameters, JsonNode body) {
        boolean flag(String name) {
            return parameters.contains(name + "=true");
        }

        String segment(int index) {
            return path.get(index);
        }
    }

    private record Route(String method, List<String> path, Function<Request, Object> action) {
        boolean hasPath(List<String> given) {
            boolean same = given.size() == path.size();
            for (int i = 0; same && i < path.size(); i++) {
                same = path.get(i).equals("*") || path.get(i).equals(given.get(i));
            }
            return same;
        }
    }

    private final SchemaStore store;
    private final List<Route> routes = new ArrayList<>();

    RegistryRoutes(SchemaStore store) {
        this.store = store;
        on("GET", "", request -> Map.of());
        on("GET", "mode", request -> Map.of("mode", "READWRITE"));
        on("GET", "schemas/types", request -> List.of("AVRO"));
        on("GET", "schemas/ids/*", request -> describe(store.schema(id(request))));
        on("GET", "schemas/ids/*/schema", request -> store.schema(id(request)).json());
        on("GET", "schemas/ids/*/subjects", this::subjectsOfId);
        on("GET", "schemas/ids/*/versions", this::versionsOfId);
        on("GET", "schemas/guids/*", request -> describe(store.schema(request.segment(2))));
        on("GET", "subjects", request -> store.subjects(request.flag("deleted")));
        on("POST", "subjects/*", this::lookUp);
        on("DELETE", "subjects/*", request -> delete(request, versions(request)));
        on("GET", "subjects/*/versions", request -> numbers(versions(request)));
        on("POST", "subjects/*/versions", request -> describe(store.register(request.segment(1), schema(request))));
        on("GET", "subjects/*/versions/*", request -> describe(version(request, 1)));
        on(
                "DELETE",
                "subjects/*/versions/*",
                request -> delete(request, List.of(version(request, 1))).get(0));
        on(
                "GET",
                "subjects/*/versions/*/schema",
                request -> version(request, 1).schema().json());
        on("GET", "subjects/*/versions/*/referencedby", request -> store.referrers(version(request, 1)));
        on("POST", "compatibility/subjects/*/versions", this::checkAgainstSubject);
        on("POST", "compatibility/subjects/*/versions/*", this::checkAgainstVersion);
        for (String config : List.of("config", "config/*")) {
            on("GET", config, this::level);
            on("PUT", config, this::setLevel);
            on("DELETE", config, this::clearLevel);
        }
    }

    private void on(String method, String path, Function<Request, Object> action) {
        routes.add(new Route(method, path.isEmpty() ? List.of() : List.of(path.split("/")), action));
    }

    Object answer(Request request) {
        List<Route> atPath =
                routes.stream().filter(route -> route.hasPath(request.path())).toList();
        for (Route route : atPath) {
            if (route.method().equals(request.method())) {
                synchronized (store) {
                    return route.action().apply(request);
                }
            }
        }
        throw atPath.isEmpty()
                ? new RegistryError(404, "HTTP 404 Not Found")
                : new RegistryError(405, "HTTP 405 Method Not Allowed");
    }

    private Object subjectsOfId(Request request) {
        return store.versionsOf(id(request)).stream()
                .map(Version::subject)
                .distinct()
                .toList();
    }

    private Object versionsOfId(Request request) {
        return store.versionsOf(id(request)).stream()
                .map(version -> Map.of("subject", version.subject(), "version", version.number()))
                .toList();
    }

    private Object lookUp(Request request) {
        List<Version> versions = versions(request);
        StoredSchema wanted = schema(request);
        return versions.stream()
                .filter(version -> version.schema().guid().equals(wanted.guid()))
                .findFirst()
                .map(RegistryRoutes::describe)
                .orElseThrow(() -> new RegistryError(RegistryError.SCHEMA_NOT_FOUND, "Schema not found"));
    }

    private List<Integer> delete(Request request, List<Version> versions) {
        store.delete(versions, request.flag("permanent"));
        return numbers(versions);
    }

    private Object checkAgainstSubject(Request request) {
        return verdict(store.problems(request.segment(2), schema(request)));
    }

    private Object checkAgainstVersion(Request request) {
        String subject = request.segment(2);
        if (request.segment(4).equals("latest") && !store.subjects(false).contains(subject)) {
            return checkAgainstSubject(request);
        }
        List<StoredSchema> earlier = List.of(version(request, 2).schema());
        return verdict(store.level(subject).problems(schema(request), earlier));
    }

    private Object level(Request request) {
        String scope = scope(request);
        if (!scope.equals(SchemaStore.GLOBAL) && !store.hasLevel(scope) && !request.flag("defaulttoglobal")) {
            throw new RegistryError(
                    RegistryError.NO_SUBJECT_LEVEL, "Subject '" + scope + "' has no compatibility level of its own");
        }
        return Map.of("compatibilityLevel", store.level(scope));
    }

    private Object setLevel(Request request) {
        Compatibility level =
                Compatibility.named(request.body().path("compatibility").asText());
        store.setLevel(scope(request), level);
        return Map.of("compatibility", level);
    }

    private Object clearLevel(Request request) {
        Object before = level(request);
        store.setLevel(scope(request), null);
        return before;
    }

    private static String scope(Request request) {
        return request.path().size() == 1 ? SchemaStore.GLOBAL : request.segment(1);
    }

    private StoredSchema schema(Request request) {
        return store.parse(request.body());
    }

    private List<Version> versions(Request request) {
        return store.versions(request.segment(1), includesDeleted(request));
    }

    private Version version(Request request, int subjectAt) {
        String number = request.segment(subjectAt + 2);
        boolean latest = number.equals("latest") || number.equals("-1");
        if (!latest && !number.matches("[1-9][0-9]{0,8}")) {
            throw new RegistryError(RegistryError.INVALID_VERSION, "A version is a number from 1, or \"latest\"");
        }
        String subject = request.segment(subjectAt);
        if (latest) {
            List<Version> versions = store.versions(subject, includesDeleted(request));
            return versions.get(versions.size() - 1);
        }
        return store.version(subject, Integer.parseInt(number), includesDeleted(request));
    }

    private static boolean includesDeleted(Request request) {
        return request.flag("deleted") || request.flag("permanent");
    }

    private static int id(Request request) {
        String id = request.segment(2);
        return id.matches("[0-9]{1,9}") ? Integer.parseInt(id) : -1;
    }

    private static List<Integer> numbers(List<Version> versions) {
        return versions.stream().map(Version::number).toList();
    }

    private static Object verdict(List<String> problems) {
        return Map.of("is_compatible", problems.isEmpty(), "messages", problems);
    }

    private static Map<String, Object> describe(Version version) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("subject", version.subject());
        fields.put("version", version.number());
        fields.put("id", version.id());
        fields.putAll(describe(version.schema()));
        return fields;
    }

    private static Map<String, Object> describe(StoredSchema schema) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("guid", schema.guid());
        fields.put("schemaType", "AVRO");
        fields.put("schema", schema.text());
        if (!schema.references().isEmpty()) {
            fields.put("references", schema.references());
        }
        return fields;
    }
}
