package org.morsestreams.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A folder that one process holds at a time, marked with its format version. */
final class DataFolder implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String MARKER = "morse-format";
    /** Asked before the file lock, because on POSIX closing a second channel to a file drops the first one's lock. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final boolean throwaway;
    private final FileChannel marker;

    private DataFolder(Path path, boolean throwaway) throws IOException {
        this.path = path;
        this.throwaway = throwaway;
        this.marker = FileChannel.open(path.resolve(MARKER), CREATE, READ, WRITE);
    }

    /** Null gives a temporary folder that is removed on close. */
    static DataFolder open(@Nullable Path given) {
        try {
            Path path = given == null ? Files.createTempDirectory("morse-") : given;
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            return hold(path.toRealPath(), given == null);
        } catch (IOException e) {
            throw new ConfigException(
                    "Cannot use " + (given == null ? "a temporary folder" : given) + " as a data folder: " + e);
        }
    }

    private static DataFolder hold(Path path, boolean throwaway) throws IOException {
        if (!HELD.add(path)) {
            throw inUse(path);
        }
        DataFolder folder = null;
        try {
            folder = new DataFolder(path, throwaway);
            folder.lockAndCheckFormat();
            return folder;
        } catch (IOException | RuntimeException e) {
            if (folder == null) {
                HELD.remove(path);
            } else {
                folder.close();
            }
            throw e;
        }
    }

    private void lockAndCheckFormat() throws IOException {
        if (marker.tryLock() == null) {
            throw inUse(path);
        }
        if (marker.size() == 0) {
            marker.write(ISO_8859_1.encode(FORMAT + "\n"));
            marker.force(true);
            return;
        }
        ByteBuffer content = ByteBuffer.allocate(16);
        marker.read(content);
        String format = ISO_8859_1.decode(content.flip()).toString().strip();
        if (!format.matches("[1-9][0-9]{0,8}")) {
            throw new ConfigException(path.resolve(MARKER) + " holds no format version: choose another data folder");
        }
        if (Integer.parseInt(format) > FORMAT) {
            throw new ConfigException("The data folder " + path + " has format " + format
                    + " and this release reads format " + FORMAT + ": upgrade, or choose another folder");
        }
    }

    private static ConfigException inUse(Path path) {
        return new ConfigException(
                "The data folder " + path + " is in use by another instance: stop that, or choose another folder");
    }

    Path path() {
        return path;
    }

    @Override
    public synchronized void close() {
        if (!marker.isOpen()) {
            return;
        }
        try {
            marker.close();
            if (throwaway) {
                Utils.delete(path.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot release " + path, e);
        } finally {
            HELD.remove(path);
        }
    }
}
