package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.internal.container.UnpackLimit;
import org.morsestreams.io.internal.text.PlainNumbers;
import org.morsestreams.io.mesh.NumberType.Encoding;
import org.morsestreams.io.mesh.VtkXmlDocument.Element;

/** Decodes the arrays of a VTK XML file: text, base64 or appended, each with or without zlib. */
final class VtkXmlArrays {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final Path path;
    private final Encoding order;
    private final NumberType sizeType;
    private final String compressor;
    private final byte[] appended;
    private final boolean appendedRaw;
    private final UnpackLimit limit;
    private long packed;

    VtkXmlArrays(Path path, Element root, Tokens rest) throws IOException {
        this.path = path;
        order = root.attribute("byte_order", "").equals("BigEndian") ? Encoding.BIG_ENDIAN : Encoding.LITTLE_ENDIAN;
        sizeType = root.attribute("header_type", "").endsWith("64") ? NumberType.UINT64 : NumberType.UINT32;
        compressor = root.attribute("compressor", "");
        List<Element> data = root.all("AppendedData");
        appendedRaw = !data.isEmpty() && data.get(0).attribute("encoding", "").equals("raw");
        appended = data.isEmpty() ? new byte[0] : afterUnderscore(rest);
        packed = appended.length;
        limit = new UnpackLimit(path, () -> packed);
    }

    private static byte[] afterUnderscore(Tokens rest) throws IOException {
        while (rest.nextByte() != '_') {
            // Only white space comes before it.
        }
        ByteArrayList bytes = new ByteArrayList();
        while (rest.peek() != Tokens.END) {
            bytes.add((byte) rest.nextByte());
        }
        return bytes.toArray();
    }

    InputException error(Element element, String reason) {
        return new InputException(path, element.line(), reason);
    }

    private InputException broken(Element array, String fault) {
        return error(array, "the array " + Messages.quote(array.attribute("Name", "")) + " " + fault);
    }

    static Optional<NumberType> typeOf(Element array) {
        return NumberType.find(array.attribute("type", "").toLowerCase(Locale.ROOT));
    }

    /** An array that must have just so many numbers. */
    double[] numbers(Element array, long count) {
        double[] numbers = numbers(array);
        if (numbers.length != count) {
            throw broken(array, "has " + Messages.count(numbers.length, "number", "numbers") + ", not " + count);
        }
        return numbers;
    }

    /** Appends an array of counts or of point numbers, which must be below a bound. */
    IntArrayList integers(Element array, int bound, IntArrayList into) {
        for (double number : numbers(array)) {
            if (number != (int) number || number < 0 || number >= bound) {
                throw broken(array, "has " + number + ", which is no whole number from 0 to " + (bound - 1));
            }
            into.add((int) number);
        }
        return into;
    }

    private double[] numbers(Element array) {
        NumberType type = typeOf(array).orElseThrow(() -> broken(array, "is not of numbers"));
        String format = array.attribute("format", "ascii");
        if (format.equals("ascii")) {
            return fromText(array);
        }
        try {
            byte[] bytes = content(array, format.equals("appended") ? appendedAt(array) : inline(array));
            if (8L * (bytes.length / type.bytes()) > Runtime.getRuntime().maxMemory() / 4) {
                throw broken(array, "is too large for the heap; raise -Xmx");
            }
            double[] numbers = new double[bytes.length / type.bytes()];
            Arrays.setAll(numbers, i -> type.at(bytes, i * type.bytes(), order));
            return numbers;
        } catch (IOException | DataFormatException e) {
            throw broken(array, "is damaged or cut short");
        }
    }

    private double[] fromText(Element array) {
        char[] text = new char[array.text().length()];
        array.text().getChars(0, text.length, text, 0);
        DoubleArrayList numbers = new DoubleArrayList();
        int from = 0;
        for (int to = 0; to <= text.length; to++) {
            if (to == text.length || text[to] <= ' ') {
                if (to > from) {
                    double plain = PlainNumbers.parse(text, from, to);
                    numbers.add(Double.isNaN(plain) ? unusual(array, new String(text, from, to - from)) : plain);
                }
                from = to + 1;
            }
        }
        return numbers.toArray();
    }

    private double unusual(Element array, String word) {
        if (!Numbers.isInfinity(word) && !word.matches("(?i)[-+]?nan")) {
            throw broken(array, "has " + Messages.quote(word) + ", which is not a number");
        }
        return Numbers.isInfinity(word) ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    private InputStream inline(Element array) {
        byte[] text = array.text().toString().getBytes(StandardCharsets.ISO_8859_1);
        packed += text.length;
        return new Base64Runs(text, 0);
    }

    private InputStream appendedAt(Element array) throws IOException {
        double offset = Numbers.parse(array.attribute("offset", ""));
        if (!(offset >= 0 && offset < appended.length)) {
            throw new EOFException();
        }
        int from = (int) offset;
        return appendedRaw
                ? new ByteArrayInputStream(appended, from, appended.length - from)
                : new Base64Runs(appended, from);
    }

    /** A size and the bytes; or the number of blocks, their unpacked and packed sizes, and the blocks. */
    private byte[] content(Element array, InputStream stream) throws IOException, DataFormatException {
        if (compressor.isEmpty()) {
            byte[] bytes = exactly(stream, size(stream));
            // Any number of arrays may point at the same appended bytes.
            limit.spend(bytes.length);
            return bytes;
        }
        if (!compressor.equals("vtkZLibDataCompressor")) {
            throw broken(array, "is packed by " + Messages.quote(compressor) + "; save it with zlib or no compression");
        }
        int blocks = size(stream);
        int full = size(stream);
        int last = size(stream);
        IntArrayList sizes = new IntArrayList();
        while (sizes.size() < blocks) {
            sizes.add(size(stream));
        }
        long total = blocks == 0 ? 0 : (blocks - 1L) * full + (last == 0 ? full : last);
        limit.spend(total);
        if (total > Math.min(LARGEST_ARRAY, Runtime.getRuntime().maxMemory() / 4)) {
            throw broken(array, "is too large for the heap; raise -Xmx");
        }
        byte[] bytes = new byte[(int) total];
        Inflater inflater = new Inflater();
        try {
            for (int block = 0; block < blocks; block++) {
                int length = block == blocks - 1 ? bytes.length - block * full : full;
                inflater.reset();
                inflater.setInput(exactly(stream, sizes.get(block)));
                if (inflater.inflate(bytes, block * full, length) != length
                        || inflater.inflate(new byte[1]) != 0
                        || !inflater.finished()) {
                    throw new EOFException();
                }
            }
        } finally {
            inflater.end();
        }
        return bytes;
    }

    private int size(InputStream stream) throws IOException {
        double size = sizeType.at(exactly(stream, sizeType.bytes()), 0, order);
        if (size > LARGEST_ARRAY) {
            throw new EOFException();
        }
        return (int) size;
    }

    private static byte[] exactly(InputStream stream, int count) throws IOException {
        byte[] bytes = stream.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    /** VTK encodes an array's sizes and its data apart, so padding comes midway, where the JDK's decoder stops. */
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    private static final class Base64Runs extends InputStream {
        private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        private static final int[] VALUES =
                IntStream.range(0, 256).map(DIGITS::indexOf).toArray();

        private final byte[] text;
        private int at;
        private int bits;
        private int count;

        Base64Runs(byte[] text, int from) {
            this.text = text;
            at = from;
        }

        @Override
        public int read() {
            while (count < 8) {
                if (at == text.length) {
                    return -1;
                }
                int next = text[at++] & 0xFF;
                if (VALUES[next] >= 0) {
                    bits = (bits << 6) | VALUES[next];
                    count += 6;
                } else if (next == '=') {
                    count = 0;
                } else if (next > ' ') {
                    at = text.length;
                }
            }
            count -= 8;
            return (bits >> count) & 0xFF;
        }
    }
}
