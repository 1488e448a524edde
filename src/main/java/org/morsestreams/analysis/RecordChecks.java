package org.morsestreams.analysis;

import static org.morsestreams.analysis.RejectionCode.INVALID_ID;
import static org.morsestreams.analysis.RejectionCode.INVALID_SEAL;
import static org.morsestreams.analysis.RejectionCode.INVALID_SIMPLEX;
import static org.morsestreams.analysis.RejectionCode.INVALID_SITE;
import static org.morsestreams.analysis.RejectionCode.INVALID_VALUE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.Site;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.WindowRule;

/** What can be said against a record without knowing any other. Each check throws {@link RejectedException}. */
public final class RecordChecks {
    private static final Sites NO_SITES = new Sites();

    private final Limits limits;

    /** Checks against these limits. */
    public RecordChecks(Limits limits) {
        this.limits = limits;
    }

    /** Checks a complex id. */
    public void id(String complexId) {
        if (complexId.isEmpty()) {
            throw new RejectedException(INVALID_ID, "complexId is empty; give the complex a name");
        }
        limits.require(Limit.ID_LENGTH, complexId.length(), "characters in a complex id");
    }

    /** Checks the simplex at a place in its record, and returns its vertex ids in ascending order. */
    public long[] simplex(List<Long> vertices, int place) {
        if (vertices.isEmpty()) {
            throw new RejectedException(INVALID_SIMPLEX, "simplices[" + place + "] is empty; list at least one vertex");
        }
        limits.require(Limit.SIMPLEX_VERTICES, vertices.size(), "vertices in a simplex");
        long[] sorted = new long[vertices.size()];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = vertices.get(i);
        }
        Arrays.sort(sorted);
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] == sorted[i - 1]) {
                throw new RejectedException(
                        INVALID_SIMPLEX,
                        "simplices[" + place + "] = " + vertices + " repeats vertex " + sorted[i] + "; list it once");
            }
        }
        return sorted;
    }

    /** Checks a record's sites, each alone and against each other, and returns the distinct ones. */
    public Sites sites(List<Site> given) {
        Sites sites = new Sites();
        for (Site site : given) {
            String name = site.getName();
            limits.require(Limit.ID_LENGTH, name == null ? 0 : name.length(), "characters in a site's name");
            double[] position =
                    site.getPosition().stream().mapToDouble(Double::doubleValue).toArray();
            RejectionCode fault = INVALID_SITE;
            try {
                NO_SITES.isNew(site.getId(), name, position);
                fault = RejectionCode.CONFLICT;
                sites.add(site.getId(), name, position);
            } catch (IllegalArgumentException e) {
                throw new RejectedException(fault, e.getMessage());
            }
        }
        return sites;
    }

    /** Checks that each vertex has a value and that none is infinite, and what an amended frame says of itself. */
    public void values(VertexValues record) {
        amendment(record.getFrame(), record.getBase(), record.getChangeCount());
        List<Double> values = record.getValues();
        if (record.getVertices().size() != values.size()) {
            throw new RejectedException(
                    INVALID_VALUE,
                    record.getVertices().size() + " vertices but " + values.size() + " values; send one for each");
        }
        for (int i = 0; i < values.size(); i++) {
            if (Double.isInfinite(values.get(i))) {
                throw new RejectedException(
                        INVALID_VALUE,
                        "vertex " + record.getVertices().get(i) + " has an infinite value; send a number, or NaN");
            }
        }
    }

    private void amendment(long frame, @Nullable Long base, @Nullable Long changeCount) {
        if (base == null && changeCount == null) {
            return;
        }
        if (base == null || changeCount == null) {
            throw new RejectedException(
                    INVALID_VALUE,
                    "only one of base and changeCount is set; set both for an amended frame, or neither for a whole one");
        }
        if (base >= frame) {
            throw new RejectedException(
                    INVALID_VALUE,
                    "base " + base + " is not before frame " + frame
                            + "; give the frame a higher number than its base");
        }
        if (changeCount < 0) {
            throw new RejectedException(INVALID_VALUE, "changeCount must be 0 or more, not " + changeCount);
        }
        limits.require(Limit.CELLS, changeCount, "changes in a frame");
    }

    /** Checks a seal's counts and options. */
    public void seal(ComplexSeal seal) {
        demand(seal.getSimplexCount() >= 0, "simplexCount must be 0 or more, not " + seal.getSimplexCount());
        demand(seal.getSiteCount() >= 0, "siteCount must be 0 or more, not " + seal.getSiteCount());
        limits.require(Limit.CELLS, seal.getSimplexCount(), "simplices in a complex");
        limits.require(Limit.CELLS, seal.getSiteCount(), "sites in a complex");
        Long frames = seal.getFrameCount();
        demand(frames == null || frames > 0, "frameCount must be null or at least 1, not " + frames);
        Double threshold = seal.getPersistence();
        demand(threshold == null || threshold >= 0, "persistence must be 0 or more, not " + threshold);
        demand(
                threshold != null || !seal.getTrackFeatures(),
                "trackFeatures needs a threshold to tell spots from noise; set persistence");
        demand(
                threshold != null || seal.getAlgorithm() != Algorithm.EXTRACT,
                "the algorithm EXTRACT needs its p; set persistence");
        demand(
                !seal.getGradientDeltas() || (seal.getPublishGradient() && seal.getSensors() == null),
                "gradientDeltas needs publishGradient and amended frames, which a sensor network has not; leave it out");
        sensors(seal, seal.getSensors());
        spots(seal, seal.getSpots());
    }

    private static void spots(ComplexSeal seal, @Nullable SpotOptions spots) {
        if (spots == null) {
            return;
        }
        Double threshold = seal.getPersistence();
        demand(
                threshold != null && threshold > 0,
                "spots need a threshold to tell them from noise; set persistence above 0");
        demand(spots.getKinds() != SpotKinds.UNKNOWN, "spots.kinds must be BOTH, HOT or COLD");
        demand(spots.getConfirmFrames() >= 1, "confirmFrames must be 1 or more, not " + spots.getConfirmFrames());
        demand(spots.getGapFrames() >= 0, "gapFrames must be 0 or more, not " + spots.getGapFrames());
        Double reach = spots.getReach();
        demand(reach == null || reach > 0, "reach must be null or above 0, not " + reach);
        demand(
                !spots.getDetrend() || seal.getSiteCount() > 0,
                "detrend needs a position for every vertex; give each a site with one, or leave detrend out");
    }

    private static void sensors(ComplexSeal seal, @Nullable SensorOptions sensors) {
        if (sensors == null) {
            return;
        }
        try {
            ruleOf(sensors);
        } catch (IllegalArgumentException e) {
            throw new RejectedException(INVALID_SEAL, e.getMessage());
        }
        Long idle = sensors.getIdleMs();
        demand(idle == null || idle > 0, "idleMs must be null or at least 1, not " + idle);
        Double maxEdge = sensors.getMaxEdge();
        demand(maxEdge == null || maxEdge > 0, "maxEdge must be null or above 0, not " + maxEdge);
        demand(seal.getSiteCount() > 0, "a sensor network needs named sites; set siteCount");
        demand(
                !sensors.getSpatial() || sensors.getMeshing() == Meshing.PLANAR,
                "spatial needs PLANAR meshing, with x, y and z in one unit; use that, or leave spatial out");
        if (sensors.getMeshing() == Meshing.GIVEN) {
            demand(maxEdge == null, "maxEdge needs PLANAR or GEOGRAPHIC meshing");
            demand(seal.getSimplexCount() > 0, "GIVEN meshing needs simplices; send some, or use PLANAR or GEOGRAPHIC");
        } else {
            demand(seal.getSimplexCount() == 0, sensors.getMeshing() + " meshing takes no simplices; use GIVEN");
        }
    }

    /** The window rule in a seal's sensor options. */
    public static WindowRule ruleOf(SensorOptions sensors) {
        return new WindowRule(
                sensors.getWindowMs(),
                sensors.getGraceMs(),
                sensors.getHoldMs(),
                WindowRule.Aggregation.valueOf(sensors.getAggregate().name()));
    }

    private static void demand(boolean holds, String otherwise) {
        if (!holds) {
            throw new RejectedException(INVALID_SEAL, otherwise);
        }
    }
}
