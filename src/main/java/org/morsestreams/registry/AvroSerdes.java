package org.morsestreams.registry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;

/** The built-in serdes: one for each record type, all on one registry client. */
final class AvroSerdes implements EventSerdes {
    private final RegistryClient registry;
    private final int maxValues;
    private final Map<Class<?>, Serde<?>> serdes = new ConcurrentHashMap<>();

    AvroSerdes(RegistrySettings settings) {
        maxValues = settings.maxValues();
        registry = new RegistryClient(settings);
    }

    @Override
    @SuppressWarnings("unchecked") // Each serde is stored under its own type.
    public <T extends SpecificRecord> Serde<T> forRecord(Class<T> type) {
        GeneratedClasses.trust(type);
        return (Serde<T>) serdes.computeIfAbsent(type, unused -> new AvroSerde<>(type, registry, maxValues));
    }
}
