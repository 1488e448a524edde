package org.morsestreams.streams.internal.store;

import java.util.function.LongConsumer;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** The sites of one revision. */
public final class StoredSites implements HeapCache.Part {
    private final ChunkLog log;
    private final Sites sites;

    StoredSites(ChunkLog log) {
        this.log = log;
        this.sites = unpack(log.read());
    }

    public static Sites unpack(byte[] stored) {
        Sites sites = new Sites();
        Unpacker in = new Unpacker(stored);
        while (in.remaining() > 0) {
            long id = in.number();
            String name = in.optional(in::text);
            double[] position = new double[in.count()];
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] = in.real();
            }
            sites.add(id, name, position);
        }
        return sites;
    }

    /** How many sites there would be with these. Refuses one that contradicts those already here. */
    public long sizeWith(Sites more) {
        long size = sites.size();
        try {
            for (int site = 0; site < more.size(); site++) {
                size += sites.isNew(more.id(site), more.name(site), more.position(site)) ? 1 : 0;
            }
        } catch (IllegalArgumentException e) {
            throw new RejectedException(RejectionCode.CONFLICT, e.getMessage() + "; to change it, send a new revision");
        }
        return size;
    }

    /** Adds those that are new, reports the hash of each, and returns whether there was any. */
    public boolean addAll(Sites more, LongConsumer hashes) {
        Packer out = new Packer();
        int before = sites.size();
        for (int site = 0; site < more.size(); site++) {
            double[] position = more.position(site);
            if (sites.add(more.id(site), more.name(site), position)) {
                out.number(more.id(site)).optional(more.name(site), out::text).number(position.length);
                for (double coordinate : position) {
                    out.real(coordinate);
                }
                hashes.accept(RepeatFingerprint.hash(more, site));
            }
        }
        if (sites.size() > before) {
            log.append(out.toBytes(), sites.size() - before);
        }
        return sites.size() > before;
    }

    public Sites sites() {
        return sites;
    }

    @Override
    public long bytes() {
        return 1024 + sites.bytes();
    }
}
