package org.morsestreams.io.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;

/** Opens gzip, zip, tar and Excel files, which their first bytes tell. Any other file is its own only part. */
public final class Containers {
    private static final int SIGNATURE = 512;
    private static final int DEEPEST = 4;
    private static final Pattern CLUTTER = Pattern.compile("(^|/)(__MACOSX/|\\.[^./]|~\\$)");
    private static final Pattern OTHER_PACKING =
            Pattern.compile("BZh\\d1AY|\\xFD7zXZ|\\(\\xB5/\\xFD|7z\\xBC\\xAF|Rar!\\x1A");

    private final Consumer<Part> action;
    private final UnpackLimit limit;
    private long packed;

    private Containers(Path path, Consumer<Part> action) {
        this.action = action;
        limit = new UnpackLimit(path, () -> packed);
    }

    /**
     * Visits each part while it is open.
     *
     * @throws InputException if the file cannot be read, is damaged or unpacks to too much
     */
    public static void forEachPart(Path path, Consumer<Part> action) {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "is a folder, where a file is needed");
        }
        Containers containers = new Containers(path, action);
        try (InputStream stream = Files.newInputStream(path)) {
            containers.open(path, new CountedStream(stream, bytes -> containers.packed += bytes), 0);
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    /** Parses a file that may be packed, but alone. */
    public static <T> T readOnlyFile(Path path, InputFile.Parser<T> parser) {
        List<T> results = new ArrayList<>();
        forEachPart(path, part -> {
            if (!(part instanceof Part.File only)) {
                throw new InputException(path, "is a workbook, which is read only for sites and readings");
            }
            if (!results.isEmpty()) {
                throw new InputException(path, "holds several files; unpack the one that is meant");
            }
            try {
                results.add(parser.parse(only.file()));
            } catch (IOException e) {
                throw new InputException(part.path(), e);
            }
        });
        if (results.isEmpty()) {
            throw new InputException(path, "holds no file");
        }
        return results.get(0);
    }

    /** Whether a name is one of those that systems and editors leave beside the user's files. */
    public static boolean isClutter(String name) {
        return CLUTTER.matcher(name).find();
    }

    /** An entry's name is only ever shown, never opened. */
    static Path inside(Path container, String name) {
        try {
            return Path.of(container + "/" + name.replaceAll("[\\p{Cc}<>:\"|?*]", "_"));
        } catch (InvalidPathException e) {
            return Path.of(container + "/" + name.replaceAll("[^\\w./ -]", "_"));
        }
    }

    private void open(Path path, InputStream source, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new InputException(path, "is packed more than " + DEEPEST + " times over, which is the limit");
        }
        PushbackInputStream stream = new PushbackInputStream(source, SIGNATURE);
        byte[] first = stream.readNBytes(SIGNATURE);
        stream.unread(first);
        String signature = new String(first, StandardCharsets.ISO_8859_1);
        if (signature.startsWith("\37\213")) {
            try (InputStream gzip = GzipCompressorInputStream.builder()
                    .setInputStream(stream)
                    .setDecompressConcatenated(true)
                    .get()) {
                openPacked(path, gzip, depth);
            }
        } else if (signature.startsWith("PK\3\4") || signature.startsWith("PK\5\6")) {
            openZip(path, stream, depth);
        } else if (TarArchiveInputStream.matches(first, first.length)) {
            openTar(path, new TarArchiveInputStream(stream), depth);
        } else if (signature.startsWith("\320\317\21\340")) {
            throw new InputException(path, "is an old or encrypted workbook; save it as .xlsx or CSV");
        } else if (OTHER_PACKING.matcher(signature).lookingAt()) {
            throw new InputException(path, "is packed with something other than gzip, zip or tar; unpack it");
        } else {
            InputFile.read(path, stream, file -> {
                action.accept(new Part.File(file));
                return file;
            });
        }
    }

    /** Reads to the end, where the checksum is. */
    private void openPacked(Path path, InputStream unpacking, int depth) throws IOException {
        InputStream counted = new CountedStream(unpacking, limit::spend);
        open(path, counted, depth + 1);
        counted.transferTo(OutputStream.nullOutputStream());
    }

    private void openTar(Path path, TarArchiveInputStream tar, int depth) throws IOException {
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink() && !isClutter(entry.getName())) {
                // A sparse entry is the only kind that grows.
                InputStream content = new CountedStream(tar, bytes -> {});
                limit.spend(entry.isSparse() ? entry.getRealSize() : 0);
                open(inside(path, entry.getName()), content, depth + 1);
            }
        }
    }

    /** A zip's directory is at its end, so one that comes from a pipe or another archive is put on disk first. */
    private void openZip(Path path, InputStream stream, int depth) throws IOException {
        if (depth == 0 && Files.isRegularFile(path)) {
            packed = Files.size(path);
            readZip(path, path, depth);
            return;
        }
        Path copy = Files.createTempFile("morse", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                stream.transferTo(out);
            }
            readZip(path, copy, depth);
        } finally {
            Files.delete(copy);
        }
    }

    private void readZip(Path path, Path onDisk, int depth) throws IOException {
        try (ZipFile zip = openDirectory(path, onDisk)) {
            if (zip.getEntry("xl/workbook.bin") != null || zip.getEntry("mimetype") != null) {
                throw new InputException(path, "is a kind of workbook that is not read; save it as .xlsx or CSV");
            }
            boolean workbook = zip.getEntry("xl/workbook.xml") != null;
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries()).stream()
                    .filter(entry -> workbook || !(entry.isDirectory() || isClutter(entry.getName())))
                    .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                    .toList();
            limit.expect((long)
                    entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
            for (ZipArchiveEntry entry : entries) {
                Path name = inside(path, entry.getName());
                if (!zip.canReadEntryData(entry) || !List.of(0, 8, 9, 12).contains(entry.getMethod())) {
                    throw new InputException(name, "is encrypted, or packed by an unusual method; unpack it");
                }
                try (CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (workbook) {
                        // The workbook's reader unpacks for itself, and checks neither size nor checksum.
                        new CountedStream(content, limit::spend).transferTo(OutputStream.nullOutputStream());
                    } else {
                        openPacked(name, content, depth);
                    }
                    if (content.getChecksum().getValue() != entry.getCrc()) {
                        throw new InputException(name, "is damaged: its checksum does not fit");
                    }
                }
            }
            if (workbook) {
                Workbook.forEachSheet(path, onDisk, zip.getEntry("xl/styles.xml") != null, action);
            }
        }
    }

    private static ZipFile openDirectory(Path path, Path onDisk) {
        try {
            return ZipFile.builder().setPath(onDisk).get();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(path, "is a zip archive or workbook that is damaged or cut short");
        }
    }
}
