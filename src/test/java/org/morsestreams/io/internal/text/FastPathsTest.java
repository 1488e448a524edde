package org.morsestreams.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.DoubleArrayList;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows;
import org.morsestreams.io.Rows.Row;

/** Each way of reading without strings against the plain way, on seeded input. */
class FastPathsTest {
    private final Random random = new Random(16);

    private String jumble(String alphabet, int longest) {
        return random.ints(1 + random.nextInt(longest), 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private String number() {
        return switch (random.nextInt(4)) {
            case 0 -> jumble("0123456789.-+eE,", 7);
            case 1 -> jumble("-0123456789", 9) + "." + jumble("0123456789", 12);
            case 2 -> jumble("-019", 4) + "." + jumble("05e", 4);
            default -> Double.toString(Double.longBitsToDouble(random.nextLong()));
        };
    }

    @Test
    void plainNumbersAreTheJdksToTheLastBit() {
        for (int i = 0; i < 50_000; i++) {
            String text = number();
            double expected = Double.isNaN(Numbers.parse(text)) ? Double.NaN : Double.parseDouble(text);
            double parsed = PlainNumbers.parse(("7" + text + "7").toCharArray(), 1, 1 + text.length());
            assertThat(Double.doubleToLongBits(parsed)).as(text).isEqualTo(Double.doubleToLongBits(expected));
        }
    }

    private static String settled(List<String> texts, String marks, boolean fromCharacters) {
        DoubleArrayList numbers = new DoubleArrayList();
        Decimals decimals = new Decimals(Path.of("f"), marks, "", numbers);
        List<Boolean> taken = texts.stream()
                .map(text ->
                        fromCharacters ? decimals.add(text.toCharArray(), 0, text.length(), 1) : decimals.add(text, 1))
                .toList();
        try {
            decimals.finish();
            return taken + " " + numbers;
        } catch (InputException e) {
            return e.getMessage();
        }
    }

    @Test
    void decimalMarksAreSettledAlike() {
        for (int i = 0; i < 10_000; i++) {
            List<String> texts = Stream.generate(() ->
                            random.nextInt(3) == 0 ? number() : jumble("019", 3) + jumble("..,", 1) + jumble("0123", 4))
                    .limit(4)
                    .toList();
            String marks = List.of(".,", ".,", ".", ",").get(i % 4);
            assertThat(settled(texts, marks, true)).as("%s", texts).isEqualTo(settled(texts, marks, false));
        }
    }

    @Test
    void sharedCellsAreTheLibrarysStrings() {
        String text = Stream.generate(() -> Stream.generate(() -> random.nextInt(9) == 0
                                ? "\"" + jumble("a;\né", 5) + "\""
                                : jumble("ab 1é", random.nextInt(200) == 0 ? 20_000 : 6))
                        .limit(1 + random.nextInt(random.nextInt(300) == 0 ? 3000 : 6))
                        .collect(Collectors.joining(";", "x;", "\n")))
                .limit(2000)
                .collect(Collectors.joining());
        List<List<String>> expected = CsvReader.builder()
                .fieldSeparator(';')
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)
                .stream()
                .map(row -> row.getFields().stream().map(String::trim).toList())
                .toList();
        List<List<String>> read =
                InputFile.read(Path.of("f"), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), file -> {
                    Rows rows = new Rows(file);
                    return Stream.generate(rows::next)
                            .takeWhile(Objects::nonNull)
                            .map(Row::cells)
                            .toList();
                });
        assertThat(read).isEqualTo(expected);
    }
}
