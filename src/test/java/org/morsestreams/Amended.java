package org.morsestreams;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.Sites;

/** The same random frames twice: as a chain of amendments, and each one whole. */
public record Amended(Submission chain, Submission whole) {
    /** Values have ties and NaN. Some frames change nothing, some everything, and some of the chain are whole. */
    public static Amended random(ComplexSeal options, long[][] simplices, int frames, Random random) {
        ComplexSeal plain =
                ComplexSeal.newBuilder(options).setGradientDeltas(false).build();
        Amended both = new Amended(
                new Submission(options, SimplexList.of(simplices), new Sites()),
                new Submission(plain, SimplexList.of(simplices), new Sites()));
        long[] ids = Arrays.stream(simplices)
                .flatMapToLong(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        int levels = 2 + random.nextInt(40);
        int gaps = random.nextInt(3);
        DoubleSupplier draw = () -> random.nextInt(10) < gaps ? Double.NaN : random.nextInt(levels) - 1;
        double[] values = new double[ids.length];
        for (int frame = 0; frame < frames; frame++) {
            boolean isWhole = frame == 0 || random.nextInt(8) == 0;
            int count = isWhole || random.nextInt(8) == 0 ? ids.length : random.nextInt(Math.min(5, ids.length + 1));
            int[] changed = random.ints(0, ids.length).distinct().limit(count).toArray();
            Arrays.stream(changed).forEach(vertex -> values[vertex] = draw.getAsDouble());
            both.whole.addFrame(frame, ids, values.clone());
            if (isWhole) {
                both.chain.addFrame(frame, ids, values.clone());
            } else {
                both.chain.addAmendedFrame(
                        frame,
                        Arrays.stream(changed).mapToLong(vertex -> ids[vertex]).toArray(),
                        Arrays.stream(changed)
                                .mapToDouble(vertex -> values[vertex])
                                .toArray());
            }
        }
        return both;
    }
}
