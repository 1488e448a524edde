package org.morsestreams.streams.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.morsestreams.events.ComplexSeal;

/** Says in words what something unfinished still lacks. {@code items} counts what a log holds. */
public final class MissingParts {
    private MissingParts() {}

    public static String of(Revision revision, ToLongFunction<PartKey> items) {
        long simplices = items.applyAsLong(revision.key(PartKey.Kind.SIMPLICES));
        long sites = items.applyAsLong(revision.key(PartKey.Kind.SITES));
        ComplexSeal seal = revision.seal;
        if (seal == null) {
            return "its seal (" + simplices + " simplices and " + sites + " sites have come)";
        }
        List<String> lacking = new ArrayList<>();
        if (simplices < seal.getSimplexCount()) {
            lacking.add((seal.getSimplexCount() - simplices) + " of " + seal.getSimplexCount() + " simplices");
        }
        if (sites < seal.getSiteCount()) {
            lacking.add((seal.getSiteCount() - sites) + " of " + seal.getSiteCount() + " sites");
        }
        return lacking.isEmpty() ? "nothing but its turn to be built" : String.join(" and ", lacking);
    }

    public static String ofFrame(Revision active, long frame, ToLongFunction<PartKey> items) {
        AmendedFrames.Terms terms = active.amended.of(frame);
        if (terms != null) {
            long changes = terms.changeCount() - items.applyAsLong(active.valuesKey(frame));
            List<String> lacking = new ArrayList<>();
            if (changes > 0) {
                lacking.add(changes + " of its " + terms.changeCount() + " changes");
            }
            if (!active.isFinished(terms.base())) {
                lacking.add("its base, frame " + terms.base());
            }
            return String.join(" and ", lacking);
        }
        // Some of the values that came may be for other vertices, so the count is a lower bound.
        long lacking = Math.max(1, active.vertexCount - items.applyAsLong(active.valuesKey(frame)));
        return "values for at least " + lacking + " of " + active.vertexCount + " vertices";
    }
}
