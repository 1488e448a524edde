package org.morsestreams.events.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.avro.util.ClassSecurityValidator.ClassSecurityPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets Avro load our generated classes, each of which calls this as it is initialised, and those that a serde was asked
 * for. Avro's trust grows by no others.
 */
public final class GeneratedClasses {
    private static final Set<String> TRUSTED = ConcurrentHashMap.newKeySet();
    private static @Nullable ClassSecurityPredicate installed;

    private GeneratedClasses() {}

    /** Trusts the type and the records and enums inside it, besides whatever the application trusts already. */
    public static synchronized void trust(Schema type) {
        Set<String> names = new HashSet<>();
        collect(type, names);
        TRUSTED.addAll(names);
        ClassSecurityPredicate current = ClassSecurityValidator.getGlobal();
        if (!current.equals(installed)) {
            installed = ClassSecurityValidator.composite(current, candidate -> TRUSTED.contains(candidate.getName()));
            ClassSecurityValidator.setGlobal(installed);
        }
    }

    public static Schema schemaOf(Class<? extends SpecificRecord> type) {
        try {
            return type.getConstructor().newInstance().getSchema();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type.getName() + " is not a class that Avro generated", e);
        }
    }

    private static void collect(Schema schema, Set<String> names) {
        switch (schema.getType()) {
            case RECORD -> {
                if (names.add(SpecificData.getClassName(schema))) {
                    schema.getFields().forEach(field -> collect(field.schema(), names));
                }
            }
            case ENUM, FIXED -> names.add(SpecificData.getClassName(schema));
            case ARRAY -> collect(schema.getElementType(), names);
            case MAP -> collect(schema.getValueType(), names);
            case UNION -> schema.getTypes().forEach(branch -> collect(branch, names));
            default -> {}
        }
    }
}
