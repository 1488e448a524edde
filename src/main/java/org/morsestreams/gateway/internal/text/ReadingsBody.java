package org.morsestreams.gateway.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.morsestreams.analysis.Limits;
import org.morsestreams.events.Reading;

/**
 * All readings of one request, in the order of their times, or the first fault. Each must have a time, since a request
 * that is sent again would otherwise count twice.
 */
public final class ReadingsBody {
    public static final int MOST_READINGS = 100_000;

    private static final String ONE_LINE = "; the body is one line, so if curl sent a file, use --data-binary";

    private final List<Reading> readings = new ArrayList<>();

    /** There are more than {@link #MOST_READINGS}. */
    public static final class TooManyException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private ReadingsBody() {}

    public static List<Reading> json(InputStream in, Limits limits) throws IOException {
        ReadingsBody body = new ReadingsBody();
        new JsonSamples(new ReadingParts(limits)).read(in, null, body::add, ReadingsBody::refuse);
        return body.byTime();
    }

    public static List<Reading> csv(InputStream in, Limits limits) throws IOException {
        ReadingsBody body = new ReadingsBody();
        CsvSamples table = new CsvSamples(new ReadingParts(limits));
        Lines lines = new Lines(in);
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                table.read(line, ReadingsBody::refuse).forEach(body::add);
            }
        } catch (BadInputException | CsvSamples.BadHeaderException e) {
            String fault = "line " + lines.number() + ": " + e.getMessage();
            throw new BadInputException(lines.number() == 1 && !lines.skip() ? fault + ONE_LINE : fault);
        }
        if (lines.number() == 0) {
            throw new BadInputException("expected lines of sensor,time,value, but found nothing");
        }
        if (lines.number() == 1 && table.hasColumnPerSensor()) {
            throw new BadInputException("there is no row under the header" + ONE_LINE);
        }
        return body.byTime();
    }

    private static void refuse(BadInputException fault) {
        throw fault;
    }

    private void add(Sample sample) {
        Instant time = sample.time();
        if (time == null) {
            throw new BadInputException("the field 'time' is missing; add it, such as 2026-06-01T08:00:00Z");
        }
        if (Double.isNaN(sample.value())) {
            return;
        }
        if (readings.size() == MOST_READINGS) {
            throw new TooManyException();
        }
        readings.add(new Reading(sample.sensor(), time, sample.value()));
    }

    private List<Reading> byTime() {
        readings.sort(Comparator.comparing(Reading::getTime));
        return readings;
    }
}
