package org.morsestreams.complex;

/** The lower link of a vertex, and the way back from its cells to the complex around it. */
public final class LowerLink {
    private final ScalarField field;
    private final int[] lowerStar;

    LowerLink(ScalarField field, int[] lowerStar) {
        this.field = field;
        this.lowerStar = lowerStar;
    }

    /** The link as a complex with its own cell numbers, and the same vertex ids and values. */
    public ScalarField field() {
        return field;
    }

    /** Whether the vertex has no lower neighbour. */
    public boolean isEmpty() {
        return lowerStar.length == 1;
    }

    /** The cell of the whole complex that is the join of a link cell and the vertex. */
    public int join(int linkCell) {
        // Adding one vertex to cells keeps their lexicographic order, and the star starts with the vertex itself.
        return lowerStar[linkCell + 1];
    }
}
