package org.morsestreams;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.morsestreams.gradient.Gradient;

/** Arrows on a {@link PlainComplex}, and the paper's algorithms word for word, with no thought for speed. */
public final class PlainMatching {
    private final PlainComplex complex;
    private final Map<List<Long>, List<Long>> headOfTail = new HashMap<>();

    public PlainMatching(PlainComplex complex) {
        this.complex = complex;
    }

    /** The arrows of one of the library's gradients. */
    public static PlainMatching of(PlainComplex complex, Gradient gradient) {
        PlainMatching matching = new PlainMatching(complex);
        for (int cell = 0; cell < gradient.diagram().size(); cell++) {
            if (gradient.isTail(cell)) {
                matching.pair(
                        PlainComplex.cell(gradient.diagram(), cell),
                        PlainComplex.cell(gradient.diagram(), gradient.partner(cell)));
            }
        }
        return matching;
    }

    public static PlainMatching rightChild(PlainComplex complex) {
        PlainMatching matching = new PlainMatching(complex);
        for (List<Long> cell : complex.cells()) {
            List<Long> child = complex.rightChild(cell);
            if (child != null && complex.leftParent(child).equals(cell)) {
                matching.pair(child, cell);
            }
        }
        return matching;
    }

    public static PlainMatching extractRaw(PlainComplex complex) {
        PlainMatching matching = new PlainMatching(complex);
        for (List<Long> vertex : complex.cells(0)) {
            long id = vertex.get(0);
            PlainComplex link = complex.lowerLink(id);
            if (!link.cells().isEmpty()) {
                PlainMatching inLink = extract(link, Double.POSITIVE_INFINITY);
                matching.pair(vertex, PlainComplex.join(inLink.critical(0).get(0), id));
                inLink.arrows()
                        .forEach((tail, head) ->
                                matching.pair(PlainComplex.join(tail, id), PlainComplex.join(head, id)));
            }
        }
        return matching;
    }

    public static PlainMatching extract(PlainComplex complex, double p) {
        PlainMatching matching = extractRaw(complex);
        for (int dimension = 1; dimension <= complex.dimension(); dimension++) {
            matching.extractCancel(p, dimension);
        }
        return matching;
    }

    public void extractCancel(double p, int dimension) {
        for (List<Long> upper : critical(dimension)) {
            critical(dimension - 1).stream()
                    .filter(lower -> complex.value(upper) - complex.value(lower) < p)
                    .filter(lower -> paths(upper, lower).equals(BigInteger.ONE))
                    .findFirst()
                    .ifPresent(lower -> reverse(upper, lower));
        }
    }

    public void pair(List<Long> tail, List<Long> head) {
        headOfTail.put(tail, head);
    }

    public Map<List<Long>, List<Long>> arrows() {
        return headOfTail;
    }

    public boolean isCritical(List<Long> cell) {
        return !headOfTail.containsKey(cell)
                && PlainComplex.facets(cell).stream().noneMatch(facet -> cell.equals(headOfTail.get(facet)));
    }

    /** In cell order. */
    public List<List<Long>> critical(int dimension) {
        return complex.cells(dimension).stream().filter(this::isCritical).toList();
    }

    /** The exact number of paths from a cell down to a critical one. */
    public BigInteger paths(List<Long> upper, List<Long> lower) {
        return paths(upper, lower, new HashMap<>());
    }

    private BigInteger paths(List<Long> upper, List<Long> lower, Map<List<Long>, BigInteger> known) {
        if (!known.containsKey(upper)) {
            BigInteger sum = BigInteger.ZERO;
            for (List<Long> facet : PlainComplex.facets(upper)) {
                if (facet.equals(lower)) {
                    sum = sum.add(BigInteger.ONE);
                } else if (leadsOn(facet, upper)) {
                    sum = sum.add(paths(headOfTail.get(facet), lower, known));
                }
            }
            known.put(upper, sum);
        }
        return known.get(upper);
    }

    private boolean leadsOn(List<Long> facet, List<Long> upper) {
        return headOfTail.containsKey(facet) && !headOfTail.get(facet).equals(upper);
    }

    /** Turns round the only path between two critical cells. */
    public void reverse(List<Long> upper, List<Long> lower) {
        Map<List<Long>, List<Long>> turned = new HashMap<>();
        List<Long> current = upper;
        while (!current.containsAll(lower)) {
            List<Long> from = current;
            List<Long> tail = PlainComplex.facets(from).stream()
                    .filter(facet -> leadsOn(facet, from)
                            && paths(headOfTail.get(facet), lower).signum() > 0)
                    .findFirst()
                    .orElseThrow();
            turned.put(tail, from);
            current = headOfTail.get(tail);
        }
        turned.put(lower, current);
        headOfTail.putAll(turned);
    }

    /** Drops tails that lead to no other tail for as long as it can; those on a closed path never go. */
    public boolean isAcyclic() {
        Map<List<Long>, List<Long>> left = new HashMap<>(headOfTail);
        int before;
        do {
            before = left.size();
            for (List<Long> tail : new ArrayList<>(left.keySet())) {
                if (PlainComplex.facets(left.get(tail)).stream()
                        .noneMatch(facet -> !facet.equals(tail) && left.containsKey(facet))) {
                    left.remove(tail);
                }
            }
        } while (left.size() < before);
        return left.isEmpty();
    }
}
