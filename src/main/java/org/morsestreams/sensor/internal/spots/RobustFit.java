package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;

/** A linear fit by Tukey's biweight, which gives no weight to values far from it. So spots do not tilt it. */
final class RobustFit {
    /** Of a normal scatter, the median absolute residual is this share of the standard deviation. */
    static final double MEDIAN_DEVIATION = 0.6745;

    /** Tukey's usual 4.685 standard deviations, in median absolute residuals. */
    private static final double CUTOFF = 4.685 / MEDIAN_DEVIATION;

    /** The biweight needs a start near the answer. Rounds of least absolute residuals give one. */
    private static final int STARTING_ROUNDS = 8;

    private static final int MOST_ROUNDS = 30;

    /** A round that moves the fit by less than this share of the scatter is the last of its kind. */
    private static final double SETTLED = 0.02;

    /** A term that the ones before it account for, but for this share, is left out. */
    private static final double DEPENDENT = 1e-9;

    private final double[][] rows;
    private final double[] residuals;
    private final double[] coefficients;
    private final double negligible;
    private double scatter;

    /** Each row holds the terms for one value, the first of them 1 and none much greater. */
    RobustFit(double[][] rows, double[] values, double negligible) {
        this.rows = rows;
        this.residuals = values.clone();
        this.coefficients = new double[rows[0].length];
        this.negligible = negligible;
        double[] level = new double[coefficients.length];
        level[0] = Median.of(values);
        move(level);
        boolean isStarting = true;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double moved = move(step(isStarting));
            boolean isSettled = moved <= SETTLED * Math.max(scatter, negligible);
            if (isSettled && !isStarting) {
                break;
            }
            isStarting &= !isSettled && round < STARTING_ROUNDS;
        }
    }

    double[] coefficients() {
        return coefficients;
    }

    /** The median absolute residual. */
    double scatter() {
        return scatter;
    }

    /** Returns the most that a fitted value moved. */
    private double move(double[] step) {
        double most = 0;
        double[] sizes = new double[rows.length];
        Arrays.setAll(coefficients, term -> coefficients[term] + step[term]);
        for (int i = 0; i < rows.length; i++) {
            double change = dot(rows[i], step);
            residuals[i] -= change;
            sizes[i] = Math.abs(residuals[i]);
            most = Math.max(most, Math.abs(change));
        }
        scatter = Median.of(sizes);
        return most;
    }

    /** The weighted least-squares fit to the residuals. */
    private double[] step(boolean isStarting) {
        int size = coefficients.length;
        double scale = Math.max(scatter, negligible);
        double[][] equations = new double[size][size + 1];
        for (int i = 0; i < rows.length; i++) {
            double far = Math.abs(residuals[i]) / scale;
            double inside = Math.max(0, 1 - far * far / (CUTOFF * CUTOFF));
            double weight = isStarting ? 1 / Math.max(far, 0.5) : inside * inside;
            for (int a = 0; weight > 0 && a < size; a++) {
                double weighted = weight * rows[i][a];
                for (int b = a; b < size; b++) {
                    equations[a][b] += weighted * rows[i][b];
                }
                equations[a][size] += weighted * residuals[i];
            }
        }
        return solve(equations);
    }

    /** Gaussian elimination on the upper half of a symmetric system. */
    private static double[] solve(double[][] equations) {
        int size = equations.length;
        double[] least = new double[size];
        Arrays.setAll(least, a -> DEPENDENT * equations[a][a]);
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; equations[a][a] > least[a] && b < size; b++) {
                double factor = equations[a][b] / equations[a][a];
                for (int c = b; c <= size; c++) {
                    equations[b][c] -= factor * equations[a][c];
                }
            }
        }
        double[] solution = new double[size];
        for (int a = size - 1; a >= 0; a--) {
            if (equations[a][a] > least[a]) {
                solution[a] = (equations[a][size] - dot(solution, equations[a])) / equations[a][a];
            }
        }
        return solution;
    }

    /** Over the length of the first. */
    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
