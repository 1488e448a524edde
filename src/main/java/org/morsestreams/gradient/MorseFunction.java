package org.morsestreams.gradient;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;

/**
 * Discrete Morse functions that induce a given gradient, as one value for each cell. A head has the value of its tail,
 * and every other face of a cell is strictly lower. Each value is the least that allows this.
 */
public final class MorseFunction {
    private MorseFunction() {}

    /** A function with small whole values. Every gradient has one. */
    public static int[] integerValued(Gradient gradient) {
        return Arrays.stream(least(gradient, cell -> 0, value -> value + 1))
                .mapToInt(value -> (int) value)
                .toArray();
    }

    /**
     * A function that equals the field on the vertices, and is within epsilon of each cell's highest value.
     *
     * @throws IllegalArgumentException if there is none in doubles, naming the cell that rules it out
     */
    public static double[] consistent(Gradient gradient, double epsilon) {
        if (!(epsilon > 0)) {
            throw new IllegalArgumentException("epsilon must be above 0, not " + epsilon);
        }
        ScalarField field = gradient.field();
        HasseDiagram diagram = field.diagram();
        double[] values = least(gradient, field::value, Math::nextUp);
        for (int vertex = 0; vertex < diagram.vertexCount(); vertex++) {
            if (values[vertex] != field.value(vertex)) {
                throw new IllegalArgumentException("no consistent Morse function: the arrow along edge "
                        + Arrays.toString(diagram.vertexIds(gradient.partner(vertex)))
                        + " does not lead to a strictly lower value, because of a tie or a cancellation");
            }
        }
        for (int cell = 0; cell < values.length; cell++) {
            if (!(values[cell] - field.value(cell) <= epsilon) || Double.isInfinite(values[cell])) {
                throw new IllegalArgumentException("no consistent Morse function within " + epsilon + ": cell "
                        + Arrays.toString(diagram.vertexIds(cell)) + " needs at least " + values[cell]
                        + (gradient.isWithinLowerStars()
                                ? ", because doubles are too coarse there"
                                : ", because of a cancellation"));
            }
        }
        return values;
    }

    private static double[] least(Gradient gradient, IntToDoubleFunction floor, DoubleUnaryOperator next) {
        HasseDiagram diagram = gradient.diagram();
        FlowOrder flow = new FlowOrder(diagram, gradient::partner);
        int[] order = Objects.requireNonNull(FlowOrder.of(diagram, gradient::partner), "the gradient has a cycle");
        double[] values = new double[diagram.size()];
        for (int i = order.length - 1; i >= 0; i--) {
            int node = order[i];
            values[node] = floor.applyAsDouble(node);
            flow.forEachBelow(node, below -> values[node] = Math.max(values[node], next.applyAsDouble(values[below])));
        }
        Arrays.setAll(values, cell -> values[flow.node(cell)]);
        return values;
    }
}
