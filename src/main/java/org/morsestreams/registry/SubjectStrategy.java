package org.morsestreams.registry;

import org.apache.avro.Schema;

/** How a topic and a record type name their subject. */
enum SubjectStrategy {
    TOPIC("TopicNameStrategy"),
    RECORD("RecordNameStrategy"),
    TOPIC_RECORD("TopicRecordNameStrategy");

    /** The simple name of Confluent's class for it. */
    final String className;

    SubjectStrategy(String className) {
        this.className = className;
    }

    String subject(String topic, Schema schema) {
        return switch (this) {
            case TOPIC -> topic + "-value";
            case RECORD -> schema.getFullName();
            case TOPIC_RECORD -> topic + "-" + schema.getFullName();
        };
    }
}
