package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.api.Test;
import org.morsestreams.events.ComplexSeal;

/** Each generated class works as the first thing that a program touches, whichever way it comes in. */
class FirstUseTest {
    /** Runs in a class loader of its own, with Avro's trust as it is at the start of a JVM. */
    public static final class Program implements BiConsumer<String, String> {
        @Override
        public void accept(String name, String way) {
            try {
                Class<?> type = Class.forName(name);
                Object made = make(type, (Schema) type.getField("SCHEMA$").get(null), way);
                boolean widened = ClassSecurityValidator.getGlobal().isTrusted(Program.class);
                if (!type.isInstance(made) || widened) {
                    throw new AssertionError(way + " gave " + made + " for " + name + "; widened: " + widened);
                }
            } catch (Exception e) {
                throw new AssertionError(way + " failed for " + name, e);
            }
        }

        private static Object make(Class<?> type, Schema schema, String way) throws Exception {
            Object generic = sample(schema);
            if (way.equals("reader") || type.isEnum()) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                new GenericDatumWriter<>(schema)
                        .write(generic, EncoderFactory.get().directBinaryEncoder(bytes, null));
                SpecificData model = new SpecificData(type.getClassLoader());
                SpecificData.getForClass(type).getConversions().forEach(model::addLogicalTypeConversion);
                return new SpecificDatumReader<>(schema, schema, model)
                        .read(null, DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null));
            }
            if (way.equals("builder")) {
                Object whole = make(type, schema, "fromByteBuffer");
                Object builder = type.getMethod("newBuilder", type).invoke(null, whole);
                return builder.getClass().getMethod("build").invoke(builder);
            }
            ByteBuffer message = new BinaryMessageEncoder<>(GenericData.get(), schema).encode(generic);
            return type.getMethod("fromByteBuffer", ByteBuffer.class).invoke(null, message);
        }

        /** With something in every array and union, so that every class inside is needed. */
        private static Object sample(Schema schema) {
            return switch (schema.getType()) {
                case RECORD -> {
                    GenericData.Record record = new GenericData.Record(schema);
                    schema.getFields().forEach(field -> record.put(field.pos(), sample(field.schema())));
                    yield record;
                }
                case ENUM ->
                    new GenericData.EnumSymbol(schema, schema.getEnumSymbols().get(0));
                case ARRAY -> List.of(sample(schema.getElementType()));
                case UNION -> sample(schema.getTypes().get(schema.getTypes().size() - 1));
                case STRING -> "a";
                case INT -> 1;
                case LONG -> 1L;
                case DOUBLE -> 1.0;
                case BOOLEAN -> true;
                default -> throw new AssertionError("no sample of " + schema);
            };
        }
    }

    /** Loads this project's classes and Avro's afresh, and shares the other libraries. */
    private static final class Fresh extends URLClassLoader {
        Fresh() {
            super(
                    new URL[] {home(ComplexSeal.class), home(Program.class), home(Schema.class)},
                    Program.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("org.morsestreams.") && !name.startsWith("org.apache.avro.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }

    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    @Test
    @SuppressWarnings("unchecked")
    void everyGeneratedClassWorksBeforeAnySerdeIsMade() throws Exception {
        List<String> names;
        try (Stream<Path> sources = Files.list(Path.of("target/generated-sources/avro/org/morsestreams/events"))) {
            names = sources.map(file -> "org.morsestreams.events."
                            + file.getFileName().toString().replace(".java", ""))
                    .toList();
        }
        assertThat(names).hasSizeGreaterThanOrEqualTo(17);
        for (String name : names) {
            try (Fresh loader = new Fresh()) {
                var program = (BiConsumer<String, String>) loader.loadClass(Program.class.getName())
                        .getConstructor()
                        .newInstance();
                List.of("builder", "fromByteBuffer", "reader").forEach(way -> program.accept(name, way));
            }
        }
    }
}
