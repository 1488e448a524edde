package org.morsestreams.registry;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.internal.GeneratedClasses;
import org.morsestreams.registry.Subjects.Target;
import org.morsestreams.registry.internal.SchemaLookups;

/** The Confluent wire format for one record type: which schema a value names, and what is known of that schema. */
final class AvroSerde<T extends SpecificRecord> extends RecordSerde<T> implements SchemaLookups {
    private static final int PREFIX_BYTES = 5;
    private static final int GUID_HEADER_BYTES = 17;
    private static final int MOST_READERS = 64;
    private static final int MOST_CACHED = 1_024;
    /** Short, because the next schema to be registered may get the very id that was unknown. */
    private static final long UNKNOWN_FOR_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long UNUSABLE_FOR_NANOS = TimeUnit.MINUTES.toNanos(10);

    /** A slow registry's refusals last longer, or a few bad ids in turn would each be asked for with every record. */
    private static final int UNKNOWN_FOR_LOOKUPS = 10;

    private record Refusal(String message, long untilNanos, boolean unknown) {
        boolean holds() {
            return System.nanoTime() - untilNanos < 0;
        }
    }

    private final Class<T> type;
    private final Schema schema;
    private final Subjects subjects;
    private final WriterSchemas writerSchemas;
    private final int maxValues;
    private final Map<String, ValueWriter<T>> writersByTopic = new ConcurrentHashMap<>();
    // Keyed by Integer id or UUID, and apart, so that a flood of bad ids cannot push out the good ones.
    private final Map<Object, ValueReader<T>> readers = new ConcurrentHashMap<>();
    private final Map<Object, Refusal> refusals = new ConcurrentHashMap<>();

    AvroSerde(Class<T> type, Subjects subjects, WriterSchemas writerSchemas, int maxValues) {
        this.type = type;
        this.schema = GeneratedClasses.schemaOf(type);
        this.subjects = subjects;
        this.writerSchemas = writerSchemas;
        this.maxValues = maxValues;
    }

    @Override
    byte[] write(String topic, Headers headers, T record) {
        ValueWriter<T> writer = writersByTopic.get(topic);
        // A writer of an earlier schema is replaced as soon as a record needs more, and the subject has more.
        if (writer == null || writer.lostField(record).isPresent()) {
            String subject = subjects.of(topic, schema);
            Target target = subjects.target(subject, schema);
            writer = new ValueWriter<>(type, schema, target);
            remember(writersByTopic, MOST_CACHED, topic, writer);
            writer.lostField(record).ifPresent(field -> {
                throw new RegistryUnavailableException("The schema under " + subject + " lacks the field " + field
                        + ": register this release's schemas/" + schema.getName() + ".avsc there");
            });
        }
        return writer.write(record);
    }

    @Override
    T read(String topic, Headers headers, byte[] value) {
        byte[] header = schemaHeader(headers);
        return header == null
                ? reader(topic, schemaBefore(value)).read(value, PREFIX_BYTES)
                : reader(topic, schemaIn(header)).read(value, 0);
    }

    @Override
    public @Nullable Object lookupFor(Headers headers, byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            return null;
        }
        byte[] header = schemaHeader(headers);
        Object schemaId;
        try {
            schemaId = header == null ? schemaBefore(value) : schemaIn(header);
        } catch (SerializationException malformed) {
            return null;
        }
        if (readers.containsKey(schemaId)) {
            return null;
        }
        Refusal refusal = refusals.get(schemaId);
        return refusal != null && !refusal.unknown() && refusal.holds() ? null : schemaId;
    }

    private static byte @Nullable [] schemaHeader(Headers headers) {
        Header header = headers.lastHeader(SCHEMA_HEADER);
        return header == null ? null : header.value();
    }

    private static Object schemaBefore(byte[] value) {
        if (value[0] != 0) {
            throw new SerializationException(
                    "The value starts with byte 0x%02x, not 0x00. Send Avro in the Confluent wire format, not %s."
                            .formatted(value[0], value[0] == '{' ? "JSON" : "bare Avro or text"));
        }
        if (value.length < PREFIX_BYTES) {
            throw new SerializationException(
                    "The value ends inside its schema id. Send 0x00, a 4-byte schema id, then the Avro record.");
        }
        return ByteBuffer.wrap(value).getInt(1);
    }

    private static Object schemaIn(byte[] header) {
        ByteBuffer bytes = ByteBuffer.wrap(header);
        if (header.length == GUID_HEADER_BYTES && header[0] == 1) {
            return new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES));
        }
        if (header.length == PREFIX_BYTES && header[0] == 0) {
            return bytes.getInt(1);
        }
        throw new SerializationException(
                "The " + SCHEMA_HEADER + " header is not 0x01 and a 16-byte GUID. Mend it or leave it out.");
    }

    private ValueReader<T> reader(String topic, Object schemaId) {
        ValueReader<T> reader = readers.get(schemaId);
        if (reader != null) {
            return reader;
        }
        @Nullable Refusal refusal = refusals.get(schemaId);
        if (refusal != null && refusal.holds()) {
            throw new SerializationException(refusal.message());
        }
        long start = System.nanoTime();
        try {
            reader = new ValueReader<>(type, fetch(topic, schemaId), schema, maxValues);
        } catch (SerializationException e) {
            long now = System.nanoTime();
            boolean unknown = e instanceof UnknownSchemaException;
            long lasting =
                    unknown ? Math.max(UNKNOWN_FOR_NANOS, UNKNOWN_FOR_LOOKUPS * (now - start)) : UNUSABLE_FOR_NANOS;
            remember(
                    refusals,
                    MOST_CACHED,
                    schemaId,
                    new Refusal(String.valueOf(e.getMessage()), now + lasting, unknown));
            throw e;
        }
        remember(readers, MOST_READERS, schemaId, reader);
        return reader;
    }

    private Schema fetch(String topic, Object schemaId) {
        if (schemaId instanceof UUID guid) {
            return writerSchemas.byGuid(guid, topic, schema);
        }
        int id = (Integer) schemaId;
        if (id < 0) {
            throw new SerializationException(
                    "The schema id " + id + " is negative. Send 0x00, a big-endian schema id, then the Avro record.");
        }
        return writerSchemas.byId(id, topic, schema);
    }

    // Starting afresh when full keeps lookups free of locks and bookkeeping; a real topic has a handful of entries.
    private static <K, V> void remember(Map<K, V> cache, int capacity, K key, V value) {
        if (cache.size() >= capacity) {
            cache.clear();
        }
        cache.put(key, value);
    }
}
