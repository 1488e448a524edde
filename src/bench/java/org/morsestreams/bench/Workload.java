package org.morsestreams.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.morsestreams.Complexes;
import org.morsestreams.complex.SimplexList;

/** A complex with vertex ids from 0, and one value for each. */
record Workload(SimplexList simplices, double[] values) {
    /** G2, G3 and their like; "G2/10" has a tenth of the cells, and "band-4" is a strip of 4-simplices. */
    static Workload named(String name) {
        if (name.startsWith("band-")) {
            return band(Integer.parseInt(name.substring(5)));
        }
        return switch (name) {
            case "G2" -> random(Complexes.grid(1000, 1000), 1000 * 1000);
            case "G2/10" -> random(Complexes.grid(317, 317), 317 * 317);
            case "G2s" -> random(Complexes.grid(100, 100), 100 * 100);
            case "G3" -> random(Complexes.grid(64, 64, 64), 64 * 64 * 64);
            case "G2-smooth" -> new Workload(SimplexList.of(Complexes.grid(1000, 1000)), waves(1000, 1, 0));
            case "G3-smooth" -> new Workload(SimplexList.of(Complexes.grid(64, 64, 64)), waves(64, 64, 0));
            default -> throw new IllegalArgumentException("no workload is named " + name);
        };
    }

    private static Workload random(long[][] simplices, int vertices) {
        return new Workload(
                SimplexList.of(simplices),
                new SplittableRandom(1).doubles(vertices).toArray());
    }

    /** Each simplex shares a facet with the next. There are about half a million cells in any dimension. */
    private static Workload band(int dimension) {
        long[][] simplices = new long[1 << (19 - dimension)][];
        Arrays.setAll(simplices, i -> LongStream.rangeClosed(i, i + dimension).toArray());
        return random(simplices, simplices.length + dimension);
    }

    /** A few hills and hollows on a square grid with that many layers. */
    static double[] waves(int side, int layers, double phase) {
        double[] values = new double[side * side * layers];
        Arrays.setAll(values, vertex -> {
            double x = (double) (vertex % side) / side;
            double y = (double) (vertex / side % side) / side;
            double z = (double) (vertex / side / side) / side;
            return Math.sin(13 * x + phase) * Math.cos(11 * y - 0.3) + 0.5 * Math.sin(5 * x + 7 * y + 9 * z);
        });
        return values;
    }

    /** For the peers, in little-endian 64-bit numbers: width, simplex count, vertex count, the ids, the values. */
    void write(Path file) throws IOException {
        int width = simplices.get(0).length;
        ByteBuffer out = ByteBuffer.allocate(8 * (3 + width * simplices.size() + values.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.putLong(width).putLong(simplices.size()).putLong(values.length);
        for (int simplex = 0; simplex < simplices.size(); simplex++) {
            Arrays.stream(simplices.get(simplex)).forEach(out::putLong);
        }
        Arrays.stream(values).forEach(out::putDouble);
        Files.write(file, out.array());
    }
}
