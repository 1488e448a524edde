package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntPredicate;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * Counts, traces and reverses the gradient paths from one critical cell. A path steps down to a facet and, while that
 * is a tail, on to its head and down again; a single step to a critical facet is a path too.
 *
 * <p>A search takes time in proportion to the cells that it reaches, and uses no recursion. Its scratch space is
 * reused, so an instance serves one thread and answers for the latest search.
 */
public final class GradientPaths {
    private static final PathCount[] COUNTS = PathCount.values();

    private final Matching matching;
    private final HasseDiagram diagram;
    private final WorkBudget budget;
    private final byte[] counts;
    private final int[] reachedFrom;
    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList pending = new IntArrayList();
    private int source = NONE;

    /** Paths in a gradient. {@link #reverse} works on a private copy. */
    public GradientPaths(Gradient gradient) {
        this(gradient.toMatching(), WorkBudget.unlimited());
    }

    /** Paths in a matching without closed paths, which {@link #reverse} changes. */
    public GradientPaths(Matching matching, WorkBudget budget) {
        this.matching = matching;
        this.diagram = matching.field().diagram();
        this.budget = budget;
        this.counts = new byte[diagram.size()];
        this.reachedFrom = new int[diagram.size()];
    }

    /** Follows all paths from a critical cell. */
    public GradientPaths from(int critical) {
        return from(critical, cell -> true);
    }

    /** Follows the paths from a critical cell for as long as they step down to cells that pass a test. */
    public GradientPaths from(int critical, IntPredicate passable) {
        if (matching.partner(critical) != NONE) {
            throw new IllegalArgumentException("cell " + critical + " is not critical");
        }
        forget();
        source = critical;
        Level level = diagram.levelOf(critical);
        if (level.dimension() > 0) {
            pending.add(critical);
        }
        // Each cell passes on its first two arrivals and no more, which counts paths without sorting the cells.
        while (!pending.isEmpty()) {
            int upper = pending.removeLast();
            budget.spend(level.dimension() + 1L);
            for (int position = 0; position <= level.dimension(); position++) {
                int facet = level.facet(upper, position);
                int partner = matching.partner(facet);
                if (partner == upper || (partner != NONE && partner < facet)) {
                    continue;
                }
                if (counts[facet] < 2 && passable.test(facet)) {
                    arrive(facet, upper, partner);
                }
            }
        }
        return this;
    }

    private void arrive(int facet, int upper, int head) {
        if (counts[facet]++ == 0) {
            reached.add(facet);
            reachedFrom[facet] = upper;
        }
        if (head != NONE) {
            pending.add(head);
        }
    }

    private void forget() {
        for (int i = 0; i < reached.size(); i++) {
            counts[reached.get(i)] = 0;
        }
        reached.elementsCount = 0;
        pending.elementsCount = 0;
    }

    /** The tails and critical cells that the paths step down to. */
    public int[] reached() {
        return reached.toArray();
    }

    /** How many of the paths lead to a critical cell or a tail. */
    public PathCount count(int target) {
        return COUNTS[counts[target]];
    }

    /** The cells of one path to the target, both ends included; empty if there is none. */
    public int[] trace(int target) {
        IntArrayList backwards = new IntArrayList();
        for (int lower = target; lower != NONE && counts[lower] > 0; lower = matching.partner(reachedFrom[lower])) {
            backwards.add(lower, reachedFrom[lower]);
        }
        int[] path = new int[backwards.size()];
        for (int i = 0; i < path.length; i++) {
            path[i] = backwards.get(path.length - 1 - i);
        }
        return path;
    }

    /**
     * Cancels the source against a critical cell, by turning round the arrows of the one path between them.
     *
     * @throws IllegalArgumentException unless the target is critical and exactly one path leads to it
     */
    public void reverse(int target) {
        if (matching.partner(target) != NONE || count(target) != PathCount.ONE) {
            throw new IllegalArgumentException("no single path from cell " + source + " to critical cell " + target);
        }
        int[] path = trace(target);
        for (int i = 0; i < path.length; i += 2) {
            matching.pair(path[i + 1], path[i]);
        }
        forget();
    }
}
