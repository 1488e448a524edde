package org.morsestreams.gradient;

import org.morsestreams.complex.ScalarField;

/** King, Knudson and Mramor's Extract: {@link ExtractRaw} as printed, then {@link ExtractCancel} in each dimension. */
public final class Extract {
    private Extract() {}

    /** The gradient after cancelling pairs whose values differ by strictly less than {@code p}. */
    public static Gradient of(ScalarField field, double p, WorkBudget budget) {
        ExtractCancel.requireThreshold(p);
        Gradient raw = ExtractRaw.asPrinted(field, budget);
        if (p == 0) {
            // No path rises before the first cancellation, so no difference is under 0.
            return raw;
        }
        Matching matching = raw.toMatching();
        cancelAllDimensions(matching, p, budget);
        return matching.toGradientUnchecked();
    }

    static void cancelAllDimensions(Matching matching, double p, WorkBudget budget) {
        for (int dimension = 1; dimension <= matching.field().diagram().dimension(); dimension++) {
            ExtractCancel.cancel(matching, p, dimension, budget);
        }
    }
}
