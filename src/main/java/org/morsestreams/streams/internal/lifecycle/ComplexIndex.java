package org.morsestreams.streams.internal.lifecycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.output.ServiceMetrics;

/** One task's complexes in the heap: which are open, which closed, and whose deadline is next. No timer scans a store. */
public final class ComplexIndex implements AutoCloseable {
    private final ServiceMetrics metrics;
    private final Set<String> open = new HashSet<>();
    private final Set<String> closedOldestFirst = new LinkedHashSet<>();
    private final Map<String, Deadline> deadlineOf = new HashMap<>();
    private final NavigableSet<Deadline> deadlines =
            new TreeSet<>(Comparator.comparingLong(Deadline::time).thenComparing(Deadline::complexId));

    private record Deadline(long time, String complexId) {}

    public ComplexIndex(ServiceMetrics metrics) {
        this.metrics = metrics;
    }

    void count(String complexId, boolean isOpen, boolean isEmpty) {
        if (isOpen ? open.add(complexId) : open.remove(complexId)) {
            metrics.openComplexesChangedBy(isOpen ? 1 : -1);
        }
        if (isOpen || isEmpty) {
            closedOldestFirst.remove(complexId);
        } else {
            closedOldestFirst.add(complexId);
        }
        Deadline stale = isEmpty ? deadlineOf.remove(complexId) : null;
        if (stale != null) {
            deadlines.remove(stale);
        }
    }

    /** A deadline that has moved later is left as it is, and found to be early when it comes. */
    void remind(String complexId, long time) {
        Deadline known = deadlineOf.get(complexId);
        if (time != Timeouts.NEVER && (known == null || time < known.time)) {
            if (known != null) {
                deadlines.remove(known);
            }
            Deadline deadline = new Deadline(time, complexId);
            deadlineOf.put(complexId, deadline);
            deadlines.add(deadline);
        }
    }

    List<String> takeDue(long now) {
        List<String> due = new ArrayList<>();
        while (!deadlines.isEmpty() && deadlines.first().time <= now) {
            due.add(deadlines.pollFirst().complexId);
        }
        due.forEach(deadlineOf::remove);
        return due;
    }

    public boolean hasDeadlines() {
        return !deadlines.isEmpty();
    }

    int openCount() {
        return open.size();
    }

    /** The complex that closed longest ago, if more than that many are closed. */
    @Nullable
    String closedBeyond(long limit) {
        return closedOldestFirst.size() > limit ? closedOldestFirst.iterator().next() : null;
    }

    @Override
    public void close() {
        metrics.openComplexesChangedBy(-open.size());
        open.clear();
    }
}
