package org.morsestreams.gateway.internal.feed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.CsvSamples;
import org.morsestreams.gateway.internal.text.JsonSamples;
import org.morsestreams.gateway.internal.text.Lines;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.io.InputException;

/** Lines of CSV or JSON. Each line shows by its first character which it is. */
public final class LineSource implements Source {
    private final Lines lines;
    private final CsvSamples csv;
    private final JsonSamples json;

    public LineSource(InputStream in, ReadingParts columns, ReadingParts fields) {
        lines = new Lines(in);
        csv = new CsvSamples(columns);
        json = new JsonSamples(fields);
    }

    @Override
    public void pourInto(Feed feed) throws IOException, InterruptedException {
        while (true) {
            try {
                String line = lines.next();
                if (line == null) {
                    return;
                }
                String place = "line " + lines.number();
                Consumer<BadInputException> badParts = part -> feed.refuse(place, part.getMessage());
                feed.offer(
                        place, JsonSamples.isJson(line) ? json.read(line, null, badParts) : csv.read(line, badParts));
            } catch (BadInputException e) {
                feed.refuse("line " + lines.number(), e.getMessage());
            } catch (CsvSamples.BadHeaderException e) {
                throw new InputException(Path.of("standard input"), lines.number(), String.valueOf(e.getMessage()));
            }
        }
    }
}
