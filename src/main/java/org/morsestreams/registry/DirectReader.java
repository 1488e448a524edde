package org.morsestreams.registry;

import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads values that are encoded exactly as our own schema has it, and keeps their arrays of numbers unboxed. Avro's
 * reader makes an object for every vertex id. This one believes the lengths that it reads: {@link BodyScan} goes first.
 */
final class DirectReader {
    interface Part {
        @Nullable
        Object read(Decoder in) throws IOException;
    }

    private final SpecificData model;
    private final FastReaderBuilder avro;

    DirectReader(SpecificData model, FastReaderBuilder avro) {
        this.model = model;
        this.avro = avro;
    }

    Part record(Schema schema) throws IOException {
        return record(schema, true);
    }

    /** Only the outermost record's arrays of records are read here, so a recursive schema is left to Avro. */
    private Part record(Schema schema, boolean isOutermost) throws IOException {
        Part[] fields = new Part[schema.getFields().size()];
        for (Schema.Field field : schema.getFields()) {
            Schema type = field.schema();
            fields[field.pos()] = isOutermost && isArrayOf(Schema.Type.RECORD, type)
                    ? listOf(record(type.getElementType(), false))
                    : field(type);
        }
        var records = model.getNewRecordSupplier(schema);
        return in -> {
            SpecificRecord record = (SpecificRecord) records.newInstance(null, schema);
            for (int i = 0; i < fields.length; i++) {
                record.put(i, fields[i].read(in));
            }
            return record;
        };
    }

    private Part field(Schema schema) throws IOException {
        if (isArrayOf(Schema.Type.LONG, schema)) {
            return DirectReader::longs;
        }
        if (isArrayOf(Schema.Type.DOUBLE, schema)) {
            return DirectReader::doubles;
        }
        if (isArrayOf(Schema.Type.ARRAY, schema) && isArrayOf(Schema.Type.LONG, schema.getElementType())) {
            return listOf(DirectReader::longs);
        }
        DatumReader<Object> reader = avro.createDatumReader(schema);
        return in -> reader.read(null, in);
    }

    private static boolean isArrayOf(Schema.Type item, Schema schema) {
        return schema.getType() == Schema.Type.ARRAY
                && schema.getElementType().getType() == item
                && schema.getElementType().getLogicalType() == null;
    }

    private static Part listOf(Part item) {
        return in -> {
            int count = blockSize(in);
            List<@Nullable Object> items = new ArrayList<>(count);
            for (; count > 0; count = blockSize(in)) {
                for (int i = 0; i < count; i++) {
                    items.add(item.read(in));
                }
            }
            return items;
        };
    }

    private static List<Long> longs(Decoder in) throws IOException {
        long[] numbers = new long[blockSize(in)];
        int size = 0;
        for (int count = numbers.length; count > 0; count = blockSize(in)) {
            if (size + count > numbers.length) {
                numbers = Arrays.copyOf(numbers, Math.max(size + count, 2 * size));
            }
            for (int i = 0; i < count; i++) {
                numbers[size++] = in.readLong();
            }
        }
        return new Longs(size == numbers.length ? numbers : Arrays.copyOf(numbers, size));
    }

    private static List<Double> doubles(Decoder in) throws IOException {
        double[] numbers = new double[blockSize(in)];
        int size = 0;
        for (int count = numbers.length; count > 0; count = blockSize(in)) {
            if (size + count > numbers.length) {
                numbers = Arrays.copyOf(numbers, Math.max(size + count, 2 * size));
            }
            for (int i = 0; i < count; i++) {
                numbers[size++] = in.readDouble();
            }
        }
        return new Doubles(size == numbers.length ? numbers : Arrays.copyOf(numbers, size));
    }

    /** A negative count is followed by the block's length in bytes. */
    private static int blockSize(Decoder in) throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return (int) Math.abs(count);
    }

    private static final class Longs extends AbstractList<Long> implements RandomAccess {
        private final long[] numbers;

        Longs(long[] numbers) {
            this.numbers = numbers;
        }

        @Override
        public Long get(int index) {
            return numbers[index];
        }

        @Override
        public Long set(int index, Long number) {
            long old = numbers[index];
            numbers[index] = number;
            return old;
        }

        @Override
        public int size() {
            return numbers.length;
        }
    }

    private static final class Doubles extends AbstractList<Double> implements RandomAccess {
        private final double[] numbers;

        Doubles(double[] numbers) {
            this.numbers = numbers;
        }

        @Override
        public Double get(int index) {
            return numbers[index];
        }

        @Override
        public Double set(int index, Double number) {
            double old = numbers[index];
            numbers[index] = number;
            return old;
        }

        @Override
        public int size() {
            return numbers.length;
        }
    }
}
