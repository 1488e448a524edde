package org.morsestreams.io.table.internal.layout;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morsestreams.io.table.internal.cells.Units;

/** A header row, searched by meaning or by a flag's text. */
public final class Headers {
    public static final int NONE = -1;

    /** In a table of very many columns, those that are not sensors are at either end. */
    private static final int AT_EACH_END = 300;

    private final List<String> names;
    private final int[] searched;
    private final Map<Integer, String> plain = new HashMap<>();

    public Headers(List<String> names) {
        this.names = names;
        searched = IntStream.range(0, names.size())
                .filter(i -> i < AT_EACH_END || i >= names.size() - AT_EACH_END)
                .toArray();
    }

    public List<String> names() {
        return names;
    }

    public String name(int column) {
        return names.get(column);
    }

    String plain(int column) {
        return plain.computeIfAbsent(column, unused -> Heading.plain(names.get(column)));
    }

    /** The columns that may have a meaning of their own. */
    public IntStream searched() {
        return IntStream.of(searched);
    }

    public boolean means(int column, Heading heading) {
        return heading.rank(plain(column)) >= 0;
    }

    /** The columns with one of a meaning's spellings. */
    int[] spelled(Heading heading, int rank) {
        return searched().filter(column -> heading.rank(plain(column)) == rank).toArray();
    }

    /** Of the columns that pass a test, those with the surest spelling of this meaning that any has. */
    public int[] find(Heading heading, IntPredicate test) {
        int[] found = searched()
                .filter(column -> means(column, heading) && test.test(column))
                .toArray();
        int best = IntStream.of(found)
                .map(column -> heading.rank(plain(column)))
                .min()
                .orElse(0);
        return IntStream.of(found)
                .filter(column -> heading.rank(plain(column)) == best)
                .toArray();
    }

    public int[] find(Heading heading) {
        return find(heading, column -> true);
    }

    /** The first of those, or {@link #NONE}. */
    int first(Heading heading, IntPredicate test) {
        return IntStream.of(find(heading, test)).findFirst().orElse(NONE);
    }

    int first(Heading heading) {
        return first(heading, column -> true);
    }

    /** The column nearest to another that passes a test, that after it first; or {@link #NONE}. */
    int nearest(int to, IntPredicate test) {
        return searched()
                .filter(test)
                .boxed()
                .min(Comparator.comparing(column -> Math.abs(column - to - 0.25)))
                .orElse(NONE);
    }

    /** The columns that a flag may mean: those spelled just so, or nearly so, or as any of several with | between. */
    public int[] named(String wanted) {
        int[] found = matching(column -> names.get(column).equals(wanted));
        String nearly = Heading.plain(wanted);
        if (found.length == 0 && !nearly.isEmpty()) {
            found = matching(column -> plain(column).equals(nearly) && fitsBracket(column, wanted));
        }
        if (found.length == 0 && wanted.contains("|")) {
            return Stream.of(wanted.split("\\|"))
                    .flatMapToInt(one -> IntStream.of(named(one)))
                    .distinct()
                    .toArray();
        }
        return found;
    }

    /** Whoever asks for "Mass (PM10)" does not mean "Mass (PM1)". */
    boolean fitsBracket(int column, String wanted) {
        String asked = Units.otherBracket(wanted);
        String found = Units.otherBracket(names.get(column));
        return asked.isEmpty() || found.isEmpty() || asked.equals(found);
    }

    int[] matching(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).toArray();
    }
}
