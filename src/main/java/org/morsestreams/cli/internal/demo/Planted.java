package org.morsestreams.cli.internal.demo;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Something that happens in the hall: a bell of warmth or cold whose height and place depend on the step.
 *
 * @param radius the bell's standard deviation in metres; 0 for a fault in the one sensor nearest to the place
 * @param degrees what it adds to the temperature at its middle
 */
record Planted(String name, double radius, IntToDoubleFunction degrees, IntToDoubleFunction x, IntToDoubleFunction y) {
    /** After this many steps the story starts again. */
    static final int STEPS = 120;

    static final List<Planted> STORY = List.of(
            new Planted("a fire that grows", 7, step -> 16 * ramp(step, 15, 55) * ramp(step, 112, 104), at(22), at(16)),
            new Planted(
                    "a draught that fades", 8, step -> -7 * ramp(step, 20, 24) * ramp(step, 80, 35), at(80), at(14)),
            new Planted("an engine going east", 6, step -> 9 * running(step), step -> 50 + 1.5 * (step - 65), at(54)),
            new Planted("an engine going west", 6, step -> 7 * running(step), step -> 50 - 1.5 * (step - 65), at(62)),
            new Planted("a broken sensor", 0, step -> step >= 70 ? 12 : 0, at(60), at(30)),
            new Planted("a faintly warm pipe", 5, step -> step >= 85 ? 1.6 : 0, at(88), at(36)));

    private static IntToDoubleFunction at(double metres) {
        return step -> metres;
    }

    /** From 0 at one step to 1 at another, which may be earlier. */
    private static double ramp(int step, int zeroAt, int oneAt) {
        return Math.max(0, Math.min(1, (double) (step - zeroAt) / (oneAt - zeroAt)));
    }

    private static double running(int step) {
        return ramp(step, 34, 38) * ramp(step, 96, 92);
    }

    double distance(int step, double[] position) {
        return Math.hypot(x.applyAsDouble(step) - position[0], y.applyAsDouble(step) - position[1]);
    }
}
