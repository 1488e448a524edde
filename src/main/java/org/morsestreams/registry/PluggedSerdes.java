package org.morsestreams.registry;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.internal.GeneratedClasses;

/** Serdes of a class that the user names, held to the same contract as the built-in ones. */
final class PluggedSerdes implements EventSerdes {
    static final String CLASS_SETTING = "morse.serde.class";

    private final Class<?> serdeClass;
    private final Map<String, Object> settings;
    private final Secrets secrets;

    PluggedSerdes(Object classOrName, Map<String, ?> settings) {
        this.serdeClass = classOrName instanceof Class<?> given
                ? given
                : load(classOrName.toString().strip());
        this.settings = new HashMap<>(settings);
        this.secrets = new Secrets(new RegistrySettings(settings));
        // Without these, Confluent's serde gives generic records and misses schemas registered from the .avsc files.
        this.settings.putIfAbsent("specific.avro.reader", "true");
        this.settings.putIfAbsent("avro.remove.java.properties", "true");
        if (!Serde.class.isAssignableFrom(serdeClass)) {
            throw wrong(serdeClass.getName(), "is not a Kafka Serde");
        }
        // A wrong setting should show at start, not at the first record.
        newSerde().close();
    }

    @Override
    public <T extends SpecificRecord> Serde<T> forRecord(Class<T> type) {
        GeneratedClasses.trust(GeneratedClasses.schemaOf(type));
        Serde<Object> plugged = newSerde();
        return new RecordSerde<>() {
            @Override
            byte[] write(String topic, Headers headers, T record) {
                try {
                    return plugged.serializer().serialize(topic, headers, record);
                } catch (RuntimeException e) {
                    throw classified(e);
                }
            }

            @Override
            T read(String topic, Headers headers, byte[] value) {
                Object record;
                try {
                    record = plugged.deserializer().deserialize(topic, headers, value);
                } catch (RuntimeException | StackOverflowError e) {
                    throw classified(e);
                }
                return checked(type, record);
            }

            @Override
            public void close() {
                plugged.close();
            }
        };
    }

    // The cause is not attached, because its messages may hold a URL with a password.
    private RuntimeException classified(Throwable failure) {
        String reason =
                secrets.excerpt(failure.getCause() == null ? failure.toString() : failure + ": " + failure.getCause());
        return RegistryUnavailableException.isCauseOf(failure)
                ? new RegistryUnavailableException("The schema registry is unavailable (" + reason + ")")
                : new SerializationException(serdeClass.getSimpleName() + " refused the record (" + reason + ").");
    }

    private static <T> T checked(Class<T> type, @Nullable Object record) {
        if (!type.isInstance(record)) {
            throw new SerializationException("This topic takes " + type.getName() + " records, not "
                    + (record == null ? "null" : record.getClass().getName()) + ". Send each type to its own topic.");
        }
        return type.cast(record);
    }

    @SuppressWarnings("unchecked") // What it reads is checked record by record.
    private Serde<Object> newSerde() {
        try {
            Serde<Object> serde = (Serde<Object>) Utils.newInstance(serdeClass);
            serde.configure(settings, false);
            return serde;
        } catch (RuntimeException | LinkageError e) {
            throw wrong(serdeClass.getName(), "could not be set up: " + secrets.excerpt(e.getMessage()));
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Utils.getContextOrKafkaClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw wrong(name, "is not on the class path, or lacks a jar that it needs");
        }
    }

    private static ConfigException wrong(String name, String problem) {
        return new ConfigException(CLASS_SETTING + ": " + Excerpt.of(name) + " " + problem);
    }
}
