package org.morsestreams;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;

/** A small complex with values, which the library and {@link PlainComplex} can both be given. */
public record Sample(long[][] simplices, Map<Long, Double> values) {
    private static final long[] ODD_IDS = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1L << 32, Long.MAX_VALUE};
    private static final double[] ODD_VALUES = {-1e300, -1, -Double.MIN_VALUE, -0.0, 0.0, Double.MIN_VALUE, 1, 1e300};

    public static Sample of(long[][] simplices, LongToDoubleFunction valueOfId) {
        Map<Long, Double> values = new TreeMap<>();
        Arrays.stream(simplices)
                .flatMapToLong(Arrays::stream)
                .forEach(id -> values.computeIfAbsent(id, valueOfId::applyAsDouble));
        return new Sample(simplices, values);
    }

    public ScalarField field() {
        return ScalarField.of(HasseDiagram.of(simplices), values::get);
    }

    public PlainComplex plain() {
        return PlainComplex.of(simplices, values);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(simplices) + " " + values;
    }

    /** Dimensions 0 to 6, mixed, mostly not manifolds and often disconnected. */
    public static final class Any implements ArbitrarySupplier<Sample> {
        @Override
        public Arbitrary<Sample> get() {
            return Arbitraries.randomValue(random -> {
                int dimension = random.nextInt(7);
                int simplices = 1 + random.nextInt(dimension > 3 ? 10 : 50);
                return disguised(
                        Complexes.random(random, dimension + 2 + random.nextInt(8), simplices, dimension), random);
            });
        }
    }

    /** Closed or not, orientable or not. Taking triangles out makes holes, pinches and separate pieces. */
    public static final class Surfaces implements ArbitrarySupplier<Sample> {
        @Override
        public Arbitrary<Sample> get() {
            return Arbitraries.randomValue(random -> {
                int n = 4 + random.nextInt(3);
                List<long[][]> shapes = List.of(
                        Complexes.grid(n, n + 1),
                        Complexes.torus(n),
                        Complexes.kleinBottle(n),
                        Complexes.projectivePlane(),
                        Complexes.digits("012 013 023 123 345 346 356 456"));
                return disguised(punctured(shapes.get(random.nextInt(shapes.size())), random), random);
            });
        }
    }

    /** Small grids of tetrahedra, some with holes. */
    public static final class Solids implements ArbitrarySupplier<Sample> {
        @Override
        public Arbitrary<Sample> get() {
            return Arbitraries.randomValue(random ->
                    disguised(punctured(Complexes.grid(3, 3, 2 + random.nextInt(3)), random), random));
        }
    }

    /** Dense complexes of triangles or tetrahedra, in which paths branch and pairs get stuck. */
    public static final class Tangles implements ArbitrarySupplier<Sample> {
        @Override
        public Arbitrary<Sample> get() {
            return Arbitraries.randomValue(random -> {
                int width = 3 + random.nextInt(2);
                int vertices = 8 + random.nextInt(8);
                long[][] simplices = Stream.generate(() -> random.longs(0, vertices)
                                .distinct()
                                .limit(width)
                                .toArray())
                        .limit(30 + random.nextInt(90))
                        .toArray(long[][]::new);
                return disguised(random.nextInt(5) == 0 ? Complexes.dunceHat() : simplices, random);
            });
        }
    }

    /** All of the above. */
    public static final class Mixed implements ArbitrarySupplier<Sample> {
        @Override
        public Arbitrary<Sample> get() {
            return Arbitraries.oneOf(new Any().get(), new Surfaces().get(), new Solids().get(), new Tangles().get());
        }
    }

    private static long[][] punctured(long[][] simplices, Random random) {
        double share = random.nextBoolean() ? 0 : random.nextDouble() / 2;
        return Arrays.stream(simplices)
                .filter(simplex -> random.nextDouble() >= share)
                .toArray(long[][]::new);
    }

    /** Gives the vertices other ids, and values that may tie or be missing. */
    private static Sample disguised(long[][] simplices, Random random) {
        int idStyle = random.nextInt(3);
        long[] ids = Stream.generate(() -> switch (idStyle) {
                    case 0 -> random.nextInt(70) - 20L;
                    case 1 -> Long.MAX_VALUE - random.nextInt(70);
                    default -> random.nextBoolean() ? ODD_IDS[random.nextInt(ODD_IDS.length)] : random.nextLong();
                })
                .distinct()
                .limit(64)
                .mapToLong(id -> id)
                .toArray();
        long[][] renamed = Arrays.stream(simplices)
                .map(simplex -> Arrays.stream(simplex).map(id -> ids[(int) id]).toArray())
                .toArray(long[][]::new);
        int valueStyle = random.nextInt(6);
        double missing = random.nextInt(4) == 0 ? 0.15 : 0;
        return of(renamed, id -> random.nextDouble() < missing ? Double.NaN : value(valueStyle, random));
    }

    private static double value(int style, Random random) {
        return switch (style) {
            case 0 -> 7;
            case 1 -> random.nextInt(5) / 4.0;
            case 2 -> ODD_VALUES[random.nextInt(ODD_VALUES.length)];
            default -> random.nextDouble() - 0.5;
        };
    }
}
