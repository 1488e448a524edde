package org.morsestreams.registry;

import java.util.IdentityHashMap;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;

/** A writer schema cut down to what {@link BodyScan} needs to step through a value. */
final class Layout {
    static final int DEEPEST = 64;
    /** Counted with every use of a named type written out, since a short schema can stand for an enormous one. */
    static final int MOST_TYPES = 2_000;

    final Schema.Type type;
    /** A record's fields, a union's branches, or the one type in an array or map. */
    final Layout[] parts;
    /** The bytes of a fixed, or the symbols of an enum. */
    final int size;

    private Layout(Schema.Type type, int parts, int size) {
        this.type = type;
        this.parts = new Layout[parts];
        this.size = size;
    }

    /** @throws SerializationException if the schema is too large or too deep */
    static Layout of(Schema schema) {
        return new Expansion().expand(schema, 0);
    }

    private static final class Expansion {
        private final IdentityHashMap<Schema, Layout> enclosing = new IdentityHashMap<>();
        private int types;

        Layout expand(Schema schema, int depth) {
            if (++types > MOST_TYPES || depth > DEEPEST) {
                throw new SerializationException("The record's schema has over " + MOST_TYPES + " types or " + DEEPEST
                        + " levels. Write with the published schema.");
            }
            Layout recursive = enclosing.get(schema);
            if (recursive != null) {
                return recursive;
            }
            List<Schema> parts = partsOf(schema);
            Layout layout = new Layout(schema.getType(), parts.size(), sizeOf(schema));
            enclosing.put(schema, layout);
            for (int i = 0; i < parts.size(); i++) {
                layout.parts[i] = expand(parts.get(i), depth + 1);
            }
            enclosing.remove(schema);
            return layout;
        }
    }

    private static List<Schema> partsOf(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
            case UNION -> schema.getTypes();
            case ARRAY -> List.of(schema.getElementType());
            case MAP -> List.of(schema.getValueType());
            default -> List.of();
        };
    }

    private static int sizeOf(Schema schema) {
        return switch (schema.getType()) {
            case FIXED -> schema.getFixedSize();
            case ENUM -> schema.getEnumSymbols().size();
            default -> 0;
        };
    }
}
