package org.morsestreams.cli.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the first few, in some order, of any number of things. */
final class TopN<T> {
    private final int limit;
    private final Comparator<T> order;
    private final PriorityQueue<T> weakestFirst;

    TopN(int limit, Comparator<T> order) {
        this.limit = limit;
        this.order = order;
        this.weakestFirst = new PriorityQueue<>(order.reversed());
    }

    void offer(T candidate) {
        if (weakestFirst.size() < limit) {
            weakestFirst.add(candidate);
        } else if (limit > 0 && order.compare(candidate, weakestFirst.element()) < 0) {
            weakestFirst.remove();
            weakestFirst.add(candidate);
        }
    }

    List<T> inOrder() {
        return weakestFirst.stream().sorted(order).toList();
    }
}
