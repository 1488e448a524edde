package org.morsestreams.cli.internal.options;

import java.time.Duration;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.Spans;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** {@link Spans} as the values of flags. */
public final class SpanConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String given) {
        try {
            return Spans.parse(given);
        } catch (BadInputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
