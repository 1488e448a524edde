package org.morsestreams.gradient;

import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The values and partners of a whole frame, under the changes that have been made since. */
final class AmendedCells {
    private final double[] wholeValues;
    private final IntUnaryOperator wholePartners;
    private final Overlay values;
    private final Overlay partners;

    AmendedCells(double[] values, IntUnaryOperator partners, int cells) {
        this(values, partners, Overlay.over(values.length), Overlay.over(cells));
    }

    private AmendedCells(double[] wholeValues, IntUnaryOperator wholePartners, Overlay values, Overlay partners) {
        this.wholeValues = wholeValues;
        this.wholePartners = wholePartners;
        this.values = values;
        this.partners = partners;
    }

    /** A copy to write to. */
    AmendedCells fork() {
        return new AmendedCells(wholeValues, wholePartners, values.fork(), partners.fork());
    }

    double value(int vertex) {
        long bits = values.get(vertex);
        return bits == Overlay.UNSET ? wholeValues[vertex] : Double.longBitsToDouble(bits);
    }

    void setValue(int vertex, double value) {
        // The bits of -0.0 would read as unset.
        values.set(vertex, Double.doubleToRawLongBits(value + 0.0));
    }

    double[] allValues() {
        double[] all = wholeValues.clone();
        values.forEachDifference(Overlay.over(all.length), vertex -> all[vertex] = value(vertex));
        return all;
    }

    int partner(int cell) {
        long partner = partners.get(cell);
        return partner == Overlay.UNSET ? wholePartners.applyAsInt(cell) : (int) partner;
    }

    void setPartner(int cell, int partner) {
        partners.set(cell, partner);
    }

    /** The cells, of that many, that have another partner there. Ascending. */
    @SuppressWarnings("ReferenceEquality")
    int[] rematchedSince(AmendedCells other, int cells) {
        IntArrayList found = new IntArrayList();
        IntConsumer compare = cell -> {
            if (partner(cell) != other.partner(cell)) {
                found.add(cell);
            }
        };
        if (wholePartners == other.wholePartners) {
            partners.forEachDifference(other.partners, compare);
        } else {
            IntStream.range(0, cells).forEach(compare);
        }
        return found.toArray();
    }

    long overlayBytes() {
        return values.bytes() + partners.bytes();
    }
}
