package org.morsestreams.streams.internal.store;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongDoubleHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** The values of one frame by vertex id. They can come before the complex that says which ids count. */
public final class StoredValues implements HeapCache.Part {
    public static final int BYTES_PER_VALUE = 48;

    private final ChunkLog log;
    private final LongDoubleHashMap values = new LongDoubleHashMap() {
        // The default hash piles up ids that differ only in their top bits.
        @Override
        protected int hashKey(long id) {
            return (int) BitMixer.mix64(id);
        }
    };

    /** The vertices before this one are known to have a value, so that no check starts over. */
    private int valuedVertices;

    StoredValues(ChunkLog log) {
        this.log = log;
        Unpacker in = new Unpacker(log.read());
        while (in.remaining() > 0) {
            long vertex = 0;
            for (int left = in.count(); left > 0; left--) {
                vertex += in.number();
                values.put(vertex, in.real());
            }
        }
    }

    /** Adds the values that are new and reports the hash of each; or none at all, if one contradicts another or is one too many. */
    public boolean addAll(VertexValues record, LongConsumer hashes) {
        List<Long> vertices = record.getVertices();
        values.ensureCapacity(values.size() + vertices.size());
        LongArrayList added = new LongArrayList(vertices.size());
        double[] addedValues = new double[vertices.size()];
        for (int i = 0; i < vertices.size(); i++) {
            long vertex = vertices.get(i);
            double value = record.getValues().get(i) + 0.0;
            int slot = values.indexOf(vertex);
            if (!values.indexExists(slot)) {
                values.indexInsert(slot, vertex, value);
                addedValues[added.size()] = value;
                added.add(vertex);
            } else if (Double.compare(values.indexGet(slot), value) != 0) {
                RejectedException conflict = conflict(vertex, value);
                Arrays.stream(added.toArray()).forEach(values::remove);
                throw conflict;
            }
        }
        if (record.getChangeCount() != null && values.size() > record.getChangeCount()) {
            RejectedException tooMany = tooMany(record, "count every vertex that the frame's parts list");
            Arrays.stream(added.toArray()).forEach(values::remove);
            throw tooMany;
        }
        if (added.isEmpty()) {
            return false;
        }
        Packer out = new Packer().number(added.size());
        for (int i = 0; i < added.size(); i++) {
            out.number(added.get(i) - (i == 0 ? 0 : added.get(i - 1))).real(addedValues[i]);
            hashes.accept(RepeatFingerprint.hash(record.getFrame(), added.get(i), addedValues[i]));
        }
        log.append(out.toBytes(), added.size());
        return true;
    }

    /** For a finished frame, to which nothing is added: an id that a whole one lacks is not a vertex of the complex. */
    public void requireNoConflict(VertexValues record) {
        for (int i = 0; i < record.getVertices().size(); i++) {
            long vertex = record.getVertices().get(i);
            double value = record.getValues().get(i) + 0.0;
            if (record.getChangeCount() != null && !values.containsKey(vertex)) {
                throw tooMany(record, "the frame was finished without vertex " + vertex + ", so count every change");
            }
            if (Double.compare(values.getOrDefault(vertex, value), value) != 0) {
                throw conflict(vertex, value);
            }
        }
    }

    private static RejectedException tooMany(VertexValues record, String detail) {
        return new RejectedException(
                RejectionCode.MORE_THAN_SEALED,
                "more vertices were changed than the changeCount of " + record.getChangeCount() + "; " + detail
                        + ", and go on with a whole frame under a new number");
    }

    private RejectedException conflict(long vertex, double value) {
        return new RejectedException(
                RejectionCode.CONFLICT,
                "vertex " + vertex + " has the value " + values.get(vertex) + " in this frame, and now " + value
                        + "; send a new value under a new frame number");
    }

    public int size() {
        return values.size();
    }

    /** The id of a vertex that still lacks a value, if any does. */
    public OptionalLong firstLacking(HasseDiagram diagram) {
        for (; valuedVertices < diagram.vertexCount(); valuedVertices++) {
            if (!values.containsKey(diagram.vertexId(valuedVertices))) {
                return OptionalLong.of(diagram.vertexId(valuedVertices));
            }
        }
        return OptionalLong.empty();
    }

    public Frame toFrame(long number, HasseDiagram diagram) {
        double[] byVertex = new double[diagram.vertexCount()];
        Arrays.setAll(byVertex, vertex -> values.get(diagram.vertexId(vertex)));
        return new Frame(number, byVertex, (long) values.size() - byVertex.length);
    }

    public Amendment toAmendment(BaseFrame base, HasseDiagram diagram) {
        return Amendment.of(base, diagram, values.keys().toArray(), values::get);
    }

    @Override
    public long bytes() {
        return 1024 + 16L * values.keys.length;
    }
}
