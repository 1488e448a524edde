package org.morsestreams.registry;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.morsestreams.events.internal.GeneratedClasses;
import org.morsestreams.registry.RegistryHttp.Reply;
import org.morsestreams.registry.Subjects.Target;
import org.morsestreams.registry.internal.RegistryProbe;

/** The built-in serdes: one for each record type, all on one registry client. */
final class AvroSerdes implements EventSerdes, RegistryProbe {
    private final Subjects subjects;
    private final WriterSchemas writerSchemas;
    private final int maxValues;
    private final Map<Class<?>, Serde<?>> serdes = new ConcurrentHashMap<>();

    AvroSerdes(RegistrySettings settings) {
        maxValues = settings.maxValues();
        RegistryHttp http = new RegistryHttp(settings);
        UnsupportedSettings.refuse(settings);
        subjects = new Subjects(settings, http);
        writerSchemas = new WriterSchemas(http, subjects);
    }

    @Override
    @SuppressWarnings("unchecked") // Each serde is stored under its own type.
    public <T extends SpecificRecord> Serde<T> forRecord(Class<T> type) {
        GeneratedClasses.trust(GeneratedClasses.schemaOf(type));
        return (Serde<T>)
                serdes.computeIfAbsent(type, unused -> new AvroSerde<>(type, subjects, writerSchemas, maxValues));
    }

    @Override
    public Finding checkLogin() {
        return finding(() -> new Finding(
                Verdict.PASS,
                "The registry answers and takes the login" + (subjects.anyVisible() ? "" : ", and shows no subjects")));
    }

    @Override
    public Finding checkReading(String topic, Class<? extends SpecificRecord> type) {
        Schema ours = GeneratedClasses.schemaOf(type);
        String subject = subjects.of(topic, ours);
        return finding(() -> {
            Reply latest = subjects.version(subject, "latest");
            if (!latest.hasId()) {
                return new Finding(Verdict.PASS, subject + " shows no schema yet");
            }
            try {
                Schema written = writerSchemas.listedUnder(subject, latest.id());
                Layout.of(written);
                Resolution.check(written, ours);
            } catch (SerializationException e) {
                return new Finding(
                        Verdict.FAULT, "The latest schema of " + subject + " is of no use. " + e.getMessage());
            }
            return new Finding(Verdict.PASS, "The latest schema of " + subject + " can be read as " + ours.getName());
        });
    }

    @Override
    public Finding checkWriting(String topic, Class<? extends SpecificRecord> type) {
        Schema ours = GeneratedClasses.schemaOf(type);
        String subject = subjects.of(topic, ours);
        return finding(() -> {
            Optional<Target> target = subjects.find(subject, ours);
            if (target.isPresent() && target.get().earlier().isEmpty()) {
                return new Finding(Verdict.PASS, subject + " holds the schema of " + ours.getName());
            }
            if (!subjects.registers()) {
                return target.isEmpty()
                        ? new Finding(Verdict.FAULT, subjects.missing(subject, ours))
                        : new Finding(
                                Verdict.WARNING,
                                subject + " holds an earlier release's schema, so a record that sets a newer field"
                                        + " would wait: register schemas/" + ours.getName() + ".avsc there");
            }
            return subjects.wouldRefuse(subject, ours)
                    ? new Finding(
                            Verdict.FAULT,
                            subject + " holds a schema that is incompatible with " + ours.getName()
                                    + ": delete the subject, or choose another morse.topic.prefix")
                    : new Finding(Verdict.PASS, subject + " gets its schema at the first record");
        });
    }

    private static Finding finding(Supplier<Finding> check) {
        try {
            return check.get();
        } catch (RegistryUnavailableException e) {
            return new Finding(Verdict.FAULT, String.valueOf(e.getMessage()));
        }
    }
}
