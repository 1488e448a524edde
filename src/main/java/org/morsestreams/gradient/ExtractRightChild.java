package org.morsestreams.gradient;

import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/**
 * The right-child matching of Fasy, Holmgren, McCoy and Millman (CCCG 2020): a cell is a head exactly when it is the
 * left parent of its right child, which is then its tail. O(dn) time for n cells of dimension at most d.
 */
public final class ExtractRightChild {
    /** Below this share a thread costs more than it saves. */
    private static final int CELLS_PER_THREAD = 250_000;

    private static final int MOST_THREADS = 1024;
    private static final int BLOCK = 1024;

    private ExtractRightChild() {}

    /** The gradient of a field. A large complex is shared between the machine's cores, where that pays. */
    public static Gradient of(ScalarField field) {
        int worthwhile = field.diagram().size() / CELLS_PER_THREAD;
        int threads = Math.min(worthwhile, Runtime.getRuntime().availableProcessors());
        return of(field, threads > 1 && new Slices(field.diagram(), threads).areMostlyApart() ? threads : 1);
    }

    /** The same gradient, on up to the given number of threads of the common pool. */
    public static Gradient of(ScalarField field, int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        HasseDiagram diagram = field.diagram();
        Slices slices = new Slices(diagram, Math.min(threads, MOST_THREADS));
        int[] partners = new Decoration(field, slices).leftParentsOfRightChildren();
        slices.forEach(slice -> {
            for (int dimension = diagram.dimension() - 1; dimension >= 0; dimension--) {
                Level children = diagram.level(dimension);
                markHeads(partners, slices.from(slice, children), slices.to(slice, children));
            }
        });
        return new Gradient(field, partners, slices, true);
    }

    /** No head is a right child, so the threads never write what another one acts on. */
    private static void markHeads(int[] partners, int from, int to) {
        int[] tails = new int[Math.min(BLOCK, to - from)];
        for (int first = from; first < to; first += BLOCK) {
            int count = findTails(partners, first, first + Math.min(BLOCK, to - first), tails);
            for (int i = 0; i < count; i++) {
                int rightChild = tails[i];
                int leftParent = partners[rightChild] - 1;
                partners[leftParent] = rightChild + 1;
            }
        }
    }

    /** The cells whose partner comes after them. Free of branches, which noisy values would make unpredictable. */
    private static int findTails(int[] partners, int from, int to, int[] tails) {
        int count = 0;
        for (int cell = from; cell < to; cell++) {
            tails[count] = cell;
            count += (cell - partners[cell]) >>> 31;
        }
        return count;
    }
}
