package org.morsestreams.registry;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Relates one of our schemas to that of an earlier release, which an operator may have registered by hand. A release
 * only appends fields with defaults, so a record that leaves those at their defaults loses nothing under the old schema.
 */
final class EarlierSchema {
    private EarlierSchema() {}

    /** Whether {@code held} is {@code ours}, apart from docs and from trailing fields with defaults at any depth. */
    static boolean isSameOrEarlier(Schema held, Schema ours) {
        if (held.getType() != ours.getType()
                || (!held.isUnion() && !held.getFullName().equals(ours.getFullName()))
                || !Objects.equals(held.getProp("logicalType"), ours.getProp("logicalType"))) {
            return false;
        }
        return switch (ours.getType()) {
            case RECORD -> hasLeadingFields(held.getFields(), ours.getFields());
            case UNION ->
                held.getTypes().size() == ours.getTypes().size()
                        && IntStream.range(0, ours.getTypes().size())
                                .allMatch(i -> isSameOrEarlier(
                                        held.getTypes().get(i), ours.getTypes().get(i)));
            case ARRAY -> isSameOrEarlier(held.getElementType(), ours.getElementType());
            case STRING -> true;
            default -> held.equals(ours);
        };
    }

    private static boolean hasLeadingFields(List<Schema.Field> held, List<Schema.Field> ours) {
        return held.size() <= ours.size()
                && ours.stream()
                        .allMatch(field -> field.pos() >= held.size()
                                ? field.hasDefaultValue()
                                : held.get(field.pos()).name().equals(field.name())
                                        && isSameOrEarlier(held.get(field.pos()).schema(), field.schema()));
    }

    /** The name of a field that is set in this value and that the earlier schema has no room for. */
    static Optional<String> lostField(Schema held, @Nullable Object value, SpecificData model) {
        if (value != null && held.isUnion()) {
            return lostField(held.getTypes().get(model.resolveUnion(held, value)), value, model);
        }
        if (value instanceof Collection<?> items && canHoldRecords(held)) {
            return items.stream()
                    .flatMap(item -> lostField(held.getElementType(), item, model).stream())
                    .findFirst();
        }
        if (value instanceof IndexedRecord record) {
            for (Schema.Field field : record.getSchema().getFields()) {
                Optional<String> lost = lostIn(held, field, record.get(field.pos()), model);
                if (lost.isPresent()) {
                    return lost;
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> lostIn(
            Schema held, Schema.Field field, @Nullable Object value, SpecificData model) {
        if (field.pos() < held.getFields().size()) {
            return lostField(held.getFields().get(field.pos()).schema(), value, model);
        }
        Object unset = model.getDefaultValue(field);
        boolean isSet = (value == null || unset == null)
                ? !Objects.equals(value, unset)
                : model.compare(value, unset, field.schema()) != 0;
        return isSet ? Optional.of(field.name()) : Optional.empty();
    }

    private static boolean canHoldRecords(Schema schema) {
        return schema.getType() == Schema.Type.ARRAY
                ? canHoldRecords(schema.getElementType())
                : schema.getType() == Schema.Type.RECORD || schema.isUnion();
    }
}
