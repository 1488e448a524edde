package org.morsestreams.registry;

import java.util.HashSet;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.SchemaCompatibility.SchemaIncompatibilityType;
import org.apache.kafka.common.errors.SerializationException;

/** Says in a producer's terms why a writer schema cannot be read as one of ours. */
final class Resolution {
    private Resolution() {}

    static void check(Schema written, Schema expected) {
        // As in Avro's specification, the namespace need not agree.
        if (written.getType() != Schema.Type.RECORD || !written.getName().equals(expected.getName())) {
            throw new SerializationException("This topic takes " + expected.getName() + " records, not "
                    + Excerpt.of(written.getFullName()) + ". Send each type to its own topic.");
        }
        for (Incompatibility problem : SchemaCompatibility.checkReaderWriterCompatibility(expected, written)
                .getResult()
                .getIncompatibilities()) {
            if (problem.getType() == SchemaIncompatibilityType.READER_FIELD_MISSING_DEFAULT_VALUE) {
                throw unreadable(expected, "it lacks the field " + problem.getMessage());
            }
            if (!harmsOnlySomeRecords(problem)) {
                throw unreadable(expected, Excerpt.of(problem.getMessage()) + " at " + problem.getLocation());
            }
        }
        checkUnits(written, expected, expected.getName(), expected, new HashSet<>());
    }

    static SerializationException unreadable(Schema expected, String reason) {
        return new SerializationException("The record's schema cannot be read as " + expected.getName() + ": " + reason
                + ". Write with schemas/" + expected.getName() + ".avsc or a compatible schema.");
    }

    // A further enum symbol or union branch matters only to the records that use it.
    private static boolean harmsOnlySomeRecords(Incompatibility problem) {
        return problem.getType() == SchemaIncompatibilityType.MISSING_ENUM_SYMBOLS
                || problem.getWriterFragment().getType() == Schema.Type.NULL;
    }

    /** Avro ignores logical types when it resolves, and would read microseconds as milliseconds. */
    private static void checkUnits(Schema written, Schema expected, String field, Schema root, Set<String> seen) {
        if (written.isUnion()) {
            written.getTypes().forEach(branch -> checkUnits(branch, expected, field, root, seen));
        } else if (expected.isUnion()) {
            expected.getTypes().forEach(branch -> checkUnits(written, branch, field, root, seen));
        } else if (written.getType() == Schema.Type.ARRAY && expected.getType() == Schema.Type.ARRAY) {
            checkUnits(written.getElementType(), expected.getElementType(), field, root, seen);
        } else if (written.getType() == Schema.Type.RECORD && expected.getType() == Schema.Type.RECORD) {
            if (seen.add(written.getFullName() + " " + expected.getFullName())) {
                for (Schema.Field ours : expected.getFields()) {
                    Schema.Field theirs = written.getField(ours.name());
                    if (theirs != null) {
                        checkUnits(theirs.schema(), ours.schema(), ours.name(), root, seen);
                    }
                }
            }
        } else {
            String theirs = written.getProp("logicalType");
            String ours = expected.getProp("logicalType");
            if (theirs != null && ours != null && !theirs.equals(ours)) {
                throw unreadable(root, "its field " + field + " is " + Excerpt.of(theirs) + ", not " + ours);
            }
        }
    }
}
