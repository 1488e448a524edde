package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RejectionCode;

/** Error messages and alerts send people to docs/operations.md, so it must keep up with the code. */
class OperationsPageTest {
    private static String page() throws IOException {
        return Files.readString(Path.of("docs", "operations.md"));
    }

    @ParameterizedTest
    @EnumSource
    void givesEachLimitWithItsDefault(Limit limit) throws IOException {
        String fallback = switch (limit) {
            case COMPLEX_BYTES -> "Half of the heap";
            case CACHE_BYTES -> "A third of the heap";
            default -> String.format(Locale.ROOT, "%,d", Limits.defaults().get(limit));
        };
        assertThat(page()).contains("| `" + limit.setting() + "` | " + fallback + " |");
    }

    @ParameterizedTest
    @EnumSource
    void saysWhatToDoAboutEachRejection(RejectionCode code) throws IOException {
        assertThat(page()).contains("\n| `" + code + "` |");
    }
}
