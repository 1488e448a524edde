package org.morsestreams.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts a fuzzer's bytes in a file, since the readers take paths, and judges how a reader refuses them. */
public final class Scratch {
    private Scratch() {}

    public static Path file(String suffix, String text) {
        try {
            Path file = Files.createTempFile("fuzz", suffix);
            file.toFile().deleteOnExit();
            return Files.write(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The only way to fail is an {@link InputException} that a terminal can show. */
    public static void read(Path file, byte[] bytes, Runnable reader) throws IOException {
        Files.write(file, bytes);
        try {
            reader.run();
        } catch (InputException e) {
            printable(e.getMessage());
        }
    }

    public static void printable(String message) {
        require(message.chars().noneMatch(Character::isISOControl), "a message holds a control character");
    }

    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
