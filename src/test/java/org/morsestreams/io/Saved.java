package org.morsestreams.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** Ways in which editors and spreadsheets save the same text. */
public enum Saved {
    PLAIN("UTF-8", text -> text),
    WITH_BYTE_ORDER_MARK("UTF-8", text -> "\uFEFF" + text),
    WINDOWS("windows-1252", text -> text.replace("\n", "\r\n")),
    OLD_MAC("UTF-8", text -> text.replace('\n', '\r')),
    UTF_16("UTF-16LE", text -> "\uFEFF" + text.replace("\n", "\r\n")),
    UTF_16_UNMARKED("UTF-16BE", text -> text),
    UNENDED("UTF-8", String::stripTrailing),
    PADDED("UTF-8", text -> text.replace("\n", "  \n") + "\n\n");

    private final String charset;
    private final UnaryOperator<String> change;

    Saved(String charset, UnaryOperator<String> change) {
        this.charset = charset;
        this.change = change;
    }

    public Path write(Path file, String text) {
        try {
            return Files.write(file, change.apply(text).getBytes(Charset.forName(charset)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
