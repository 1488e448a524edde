package org.morsestreams.registry;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;

/** Where the topology and its clients get the serde for each record type. */
public interface EventSerdes {
    /**
     * A configured, thread-safe serde for values of one type, under the subject {@code <topic>-value} unless
     * {@code value.subject.name.strategy} says otherwise.
     *
     * <p>It throws {@link org.apache.kafka.common.errors.SerializationException} for a bad record. Ask {@link
     * RegistryUnavailableException#isCauseOf} first whether a failure is the registry's and not the record's. A list of
     * numbers in a decoded record may be of fixed size.
     */
    <T extends SpecificRecord> Serde<T> forRecord(Class<T> type);

    /**
     * The built-in serdes, sharing one registry client, or those of the class that {@code morse.serde.class} names.
     * The registry is not contacted until a record needs it.
     *
     * @throws org.apache.kafka.common.config.ConfigException if a setting is wrong
     */
    static EventSerdes from(Map<String, ?> settings) {
        Object plugged = settings.get(PluggedSerdes.CLASS_SETTING);
        if (plugged == null || plugged.toString().isBlank()) {
            return new AvroSerdes(new RegistrySettings(settings));
        }
        return new PluggedSerdes(plugged, settings);
    }
}
