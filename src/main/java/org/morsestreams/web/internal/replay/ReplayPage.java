package org.morsestreams.web.internal.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Writes replay.html with all that it needs inside it. Whatever came from the user is in the recording, which is in
 * Base64, so no name can be taken for markup.
 */
public final class ReplayPage {
    private static final String FOLDER = "/org/morsestreams/web/";
    private static final Pattern SLOT = Pattern.compile("@(STYLE|ICON|MODULES|RECORDING)@");
    private static final Pattern IMPORT = Pattern.compile("from '\\./([a-z-]+\\.js)'");

    private ReplayPage() {}

    public static void write(Recording recording, Path file) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(Base64.getEncoder().wrap(packed))) {
            recording.writeTo(out);
        }
        ObjectNode importMap = JsonNodeFactory.instance.objectNode();
        addModule("replay.js", importMap.putObject("imports"));
        Map<String, String> slots = Map.of(
                "STYLE", resource("page/style.css") + resource("page/replay.css"),
                "ICON", dataUrl("image/svg+xml", resource("page/icon.svg")),
                "MODULES", importMap.toString(),
                "RECORDING", packed.toString(UTF_8));
        Files.writeString(
                file,
                SLOT.matcher(resource("replay.html"))
                        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), ""))));
    }

    /** Adds a script and all that it imports. A data URL has no folder, so they must name each other bare. */
    private static void addModule(String name, ObjectNode imports) throws IOException {
        if (imports.has(name)) {
            return;
        }
        String source = resource("page/" + name);
        imports.put(name, dataUrl("text/javascript", IMPORT.matcher(source).replaceAll("from '$1'")));
        for (Matcher imported = IMPORT.matcher(source); imported.find(); ) {
            addModule(imported.group(1), imports);
        }
    }

    private static String dataUrl(String type, String text) {
        return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReplayPage.class.getResourceAsStream(FOLDER + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
