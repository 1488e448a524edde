package org.morsestreams.bench;

import java.io.IOException;
import org.morsestreams.bench.frame.Turns;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.persistence.Persistence;

/** Goes from the simplices of a {@link Workload} to all persistence pairs, on one thread, once a turn. */
public final class PairsWorker {
    private record Paired(Gradient gradient, Persistence pairs) {}

    private PairsWorker() {}

    public static void main(String[] arguments) throws IOException {
        Workload workload = Workload.named(arguments[0]);
        Turns.take(turn -> workload, PairsWorker::pair, PairsWorker::checksum);
    }

    private static Paired pair(Workload input) {
        Gradient gradient = ExtractRightChild.of(ScalarField.of(HasseDiagram.of(input.simplices()), input.values()), 1);
        return new Paired(gradient, Persistence.of(gradient));
    }

    private static long checksum(Paired result) {
        long sum = 0;
        for (int dimension = 0; dimension <= result.gradient.diagram().dimension(); dimension++) {
            for (int cell : result.gradient.criticalCells(dimension)) {
                sum = 31 * (31 * sum + cell) + result.pairs.partner(cell);
            }
        }
        return sum;
    }
}
