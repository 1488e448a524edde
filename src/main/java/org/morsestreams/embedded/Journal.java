package org.morsestreams.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Utils;

/** The registry's changes on disk, one JSON object a line. An entry counts once its line is ended. */
final class Journal implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final DataFolder folder;
    private final RandomAccessFile file;
    private long end;

    private Journal(DataFolder folder, RandomAccessFile file, long end) {
        this.folder = folder;
        this.file = file;
        this.end = end;
    }

    /** Hands over every entry so far, in order. */
    static Journal open(Path dir, Consumer<JsonNode> replay) {
        DataFolder folder = DataFolder.open(dir);
        Path path = folder.path().resolve("schemas.jsonl");
        int line = 1;
        try {
            byte[] content = Files.exists(path) ? Files.readAllBytes(path) : new byte[0];
            int start = 0;
            for (int i = 0; i < content.length; i++) {
                if (content[i] == '\n') {
                    replay.accept(JSON.readTree(content, start, i - start));
                    start = i + 1;
                    line++;
                }
            }
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            Utils.flushDir(folder.path());
            return new Journal(folder, file, start);
        } catch (IOException | RuntimeException e) {
            folder.close();
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new ConfigException("Cannot read " + path + " at line " + line + " (" + reason
                    + "): restore the file, or choose another data folder");
        }
    }

    /** Returns once the entry is on disk. */
    void append(JsonNode entry) {
        try {
            // Drops what a crash or a full disk left of an entry that was never acknowledged.
            file.setLength(end);
            file.seek(end);
            file.write(JSON.writeValueAsBytes(entry));
            file.write('\n');
            file.getFD().sync();
            end = file.getFilePointer();
        } catch (IOException e) {
            throw new RegistryError(RegistryError.STORE_FAILED, "Cannot write to the data folder: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        try (folder) {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
