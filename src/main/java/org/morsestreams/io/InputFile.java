package org.morsestreams.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * An open file in whichever encoding it has. It is read once from start to end, so it may be a pipe.
 *
 * <p>UTF-16 and UTF-32 are decoded as they are read. Anything else is handed over a byte a character, because binary
 * meshes follow a text header and because UTF-8 can be told from Windows-1252 only where an accent turns up. Text
 * that is cut out of the stream therefore goes through {@link #decode}.
 */
public final class InputFile {
    private static final int HEAD = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    /** Makes something of an open file. */
    @FunctionalInterface
    public interface Parser<T> {
        /** Reads as much of the file as it needs. */
        T parse(InputFile file) throws IOException;
    }

    private final Path path;
    private final boolean wide;
    private final String head;
    private final Reader reader;
    private String firstGuess = "";

    private InputFile(Path path, InputStream stream) throws IOException {
        this.path = path;
        byte[] first = stream.readNBytes(HEAD);
        String bytes = new String(first, ISO_8859_1);
        refuseArchives(bytes);
        // Text has no NUL in any encoding, but a binary mesh may have a title in UTF-16.
        Charset charset = unmarkedCharset(first);
        charset = new String(first, charset).indexOf(0) < 0 ? charset : ISO_8859_1;
        int mark = 0;
        for (Charset marked : MARKED) {
            byte[] byteOrderMark = "\uFEFF".getBytes(marked);
            if (bytes.startsWith(new String(byteOrderMark, ISO_8859_1))) {
                charset = marked.equals(UTF_8) ? ISO_8859_1 : marked;
                mark = byteOrderMark.length;
                break;
            }
        }
        wide = !charset.equals(ISO_8859_1);
        head = new String(first, mark, first.length - mark, charset);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(first, mark, first.length - mark), stream);
        reader = new BufferedReader(new InputStreamReader(whole, charset));
    }

    /**
     * Opens a file, parses it and closes it.
     *
     * @throws InputException if it cannot be read
     */
    public static <T> T read(Path path, Parser<T> parser) {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "is a folder, where a file is needed");
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return read(path, stream, parser);
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    /**
     * Parses a stream, which it leaves open.
     *
     * @param path its name in messages
     * @throws InputException if it cannot be read
     */
    public static <T> T read(Path path, InputStream stream, Parser<T> parser) {
        try {
            return parser.parse(new InputFile(path, stream));
        } catch (IOException e) {
            throw new InputException(path, e);
        } catch (UncheckedIOException e) {
            throw new InputException(path, Objects.requireNonNull(e.getCause()));
        }
    }

    private void refuseArchives(String bytes) {
        if (bytes.startsWith("PK\3\4") || bytes.startsWith("\320\317\21\340")) {
            throw new InputException(path, "is a workbook or a zip archive; save it as CSV, or unpack it");
        }
        if (bytes.startsWith("\37\213")) {
            throw new InputException(path, "is compressed; unpack it with gunzip");
        }
    }

    private static Charset unmarkedCharset(byte[] first) {
        if (first.length >= 4 && first[0] != 0 && first[1] == 0 && first[3] == 0) {
            return UTF_16LE;
        }
        return first.length >= 4 && first[0] == 0 && first[1] != 0 && first[2] == 0 ? UTF_16BE : ISO_8859_1;
    }

    /** The name that the file was opened under. */
    public Path path() {
        return path;
    }

    /** The start of the file, not yet decoded, by which to tell its format. */
    public String head() {
        return head;
    }

    /** False for pictures, documents and other binary files. */
    public boolean isText() {
        return head.indexOf(0) < 0;
    }

    /** The whole file after its byte-order mark, not yet decoded. */
    public Reader reader() {
        return reader;
    }

    /** What a piece of the file says, with accents composed so that equal names compare equal. */
    public String decode(String raw) {
        int ascii = 0;
        while (ascii < raw.length() && raw.charAt(ascii) < 0x80) {
            ascii++;
        }
        if (ascii == raw.length()) {
            return raw;
        }
        String text = wide ? raw : fromBytes(raw.getBytes(ISO_8859_1));
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ');
    }

    /** Only the bytes that are not UTF-8 are taken for Windows-1252, since pasted text mixes the two. */
    private String fromBytes(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = UTF_8.newDecoder();
        boolean guessed = false;
        while (utf8.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS));
            guessed = true;
        }
        String text = out.flip().toString();
        if (guessed && firstGuess.isEmpty()) {
            firstGuess = text;
        }
        return text;
    }

    /** The first text so far that was taken for Windows-1252, which another code page would spell otherwise. */
    public Optional<String> guessedText() {
        return firstGuess.isEmpty() ? Optional.empty() : Optional.of(firstGuess);
    }
}
