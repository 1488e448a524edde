package org.morsestreams.streams.internal.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;

/** The stored forms of records. They are spelled out, so that a change to a schema cannot change them. */
public final class StoredEvents {
    /** Comes before a seal that has options from after version 1, where that has its count of simplices. */
    private static final long SEAL_OF_VERSION_2 = -2;

    private StoredEvents() {}

    /** The least format version that can hold a seal. */
    public static int versionFor(@Nullable ComplexSeal seal) {
        boolean isNew = seal != null && (seal.getSpots() != null || isSpatial(seal) || seal.getGradientDeltas());
        return isNew ? 2 : 1;
    }

    private static boolean isSpatial(ComplexSeal seal) {
        return seal.getSensors() != null && seal.getSensors().getSpatial();
    }

    public static void pack(ComplexSeal seal, Packer out) {
        if (versionFor(seal) == 1) {
            packVersion1(seal, out);
            return;
        }
        packVersion1(seal, out.number(SEAL_OF_VERSION_2));
        out.flag(isSpatial(seal)).flag(seal.getGradientDeltas()).optional(seal.getSpots(), spots -> {
            out.text(spots.getKinds().name()).number(spots.getConfirmFrames()).number(spots.getGapFrames());
            out.optional(spots.getReach(), out::real).flag(spots.getDetrend());
        });
    }

    private static void packVersion1(ComplexSeal seal, Packer out) {
        out.number(seal.getSimplexCount()).number(seal.getSiteCount()).optional(seal.getFrameCount(), out::number);
        out.optional(seal.getPersistence(), out::real).text(seal.getAlgorithm().name());
        out.flag(seal.getPublishGradient()).flag(seal.getTrackFeatures());
        out.optional(seal.getSensors(), sensors -> {
            out.number(sensors.getWindowMs()).number(sensors.getGraceMs()).number(sensors.getHoldMs());
            out.optional(sensors.getIdleMs(), out::number)
                    .text(sensors.getAggregate().name());
            out.text(sensors.getMeshing().name()).optional(sensors.getMaxEdge(), out::real);
        });
    }

    public static ComplexSeal seal(String complexId, long revision, Unpacker in) {
        long first = in.number();
        if (first != SEAL_OF_VERSION_2) {
            return sealOfVersion1(complexId, revision, first, in);
        }
        ComplexSeal seal = sealOfVersion1(complexId, revision, in.number(), in);
        if (in.flag()) {
            seal.getSensors().setSpatial(true);
        }
        seal.setGradientDeltas(in.flag());
        seal.setSpots(in.optional(() -> new SpotOptions(
                SpotKinds.valueOf(in.text()), in.count(), in.count(), in.optional(in::real), in.flag())));
        return seal;
    }

    private static ComplexSeal sealOfVersion1(String complexId, long revision, long simplexCount, Unpacker in) {
        return new ComplexSeal(
                complexId,
                revision,
                simplexCount,
                in.number(),
                in.optional(in::number),
                in.optional(in::real),
                Algorithm.valueOf(in.text()),
                in.flag(),
                in.flag(),
                in.optional(() -> new SensorOptions(
                        in.number(),
                        in.number(),
                        in.number(),
                        in.optional(in::number),
                        Aggregate.valueOf(in.text()),
                        Meshing.valueOf(in.text()),
                        in.optional(in::real))));
    }

    public static void pack(Readings record, Packer out) {
        out.list(
                record.getReadings(),
                reading -> out.text(reading.getSensor())
                        .number(reading.getTime().toEpochMilli())
                        .real(reading.getValue()));
        out.optional(record.getCompleteThrough(), time -> out.number(time.toEpochMilli()));
    }

    public static Readings readings(String complexId, Unpacker in) {
        return new Readings(
                complexId,
                in.list(() -> new Reading(in.text(), Instant.ofEpochMilli(in.number()), in.real())),
                in.optional(() -> Instant.ofEpochMilli(in.number())));
    }

    public static void pack(FrameSummary summary, Packer out) {
        out.number(summary.getRevision()).number(summary.getFrame());
        out.list(summary.getCells(), out::number).list(summary.getCritical(), out::number);
        out.optional(summary.getBetti(), betti -> out.list(betti, out::number));
        out.number(summary.getChunks()).number(summary.getFeatures());
        out.number(summary.getMissing()).number(summary.getIgnored());
        if (versionFor(summary) > 1) {
            out.number(summary.getSpots());
        }
    }

    /** The format version that a value which holds this summary must start with. */
    public static int versionFor(FrameSummary summary) {
        return summary.getSpots() > 0 ? 2 : 1;
    }

    public static FrameSummary summary(String complexId, Unpacker in) {
        return new FrameSummary(
                complexId,
                in.number(),
                in.number(),
                in.list(in::number),
                in.list(in::number),
                in.optional(() -> in.list(in::number)),
                in.count(),
                in.count(),
                in.number(),
                in.number(),
                in.version() > 1 ? in.count() : 0);
    }

    public static void pack(CriticalCell cell, Packer out) {
        out.number(cell.getDimension()).list(cell.getVertices(), out::number).number(cell.getVertex());
        out.optional(cell.getName(), out::text)
                .list(cell.getPosition(), out::real)
                .real(cell.getValue());
        out.optional(cell.getEssential(), out::flag).optional(cell.getPersistence(), out::real);
        out.optional(cell.getPartner(), partner -> out.list(partner, out::number));
    }

    public static CriticalCell criticalCell(FrameSummary frame, Unpacker in) {
        return new CriticalCell(
                frame.getComplexId(),
                frame.getRevision(),
                frame.getFrame(),
                in.count(),
                in.list(in::number),
                in.number(),
                in.optional(in::text),
                in.list(in::real),
                in.real(),
                in.optional(in::flag),
                in.optional(in::real),
                in.optional(() -> in.list(in::number)));
    }

    public static void pack(FeatureEvent feature, Packer out) {
        out.number(feature.getTrackId())
                .text(feature.getKind().name())
                .text(feature.getChange().name());
        out.number(feature.getVertex()).optional(feature.getName(), out::text).list(feature.getPosition(), out::real);
        out.real(feature.getValue())
                .optional(feature.getPersistence(), out::real)
                .number(feature.getBasinSize());
    }

    public static FeatureEvent feature(FrameSummary frame, Unpacker in) {
        return new FeatureEvent(
                frame.getComplexId(),
                frame.getRevision(),
                frame.getFrame(),
                in.number(),
                FeatureKind.valueOf(in.text()),
                FeatureChange.valueOf(in.text()),
                in.number(),
                in.optional(in::text),
                in.list(in::real),
                in.real(),
                in.optional(in::real),
                in.number());
    }

    public static void pack(Rejection rejection, Packer out) {
        out.optional(rejection.getComplexId(), out::text);
        out.optional(rejection.getRevision(), out::number).optional(rejection.getFrame(), out::number);
        out.text(rejection.getCode()).text(rejection.getMessage()).optional(rejection.getTopic(), out::text);
        out.optional(rejection.getPartition(), partition -> out.number(partition))
                .optional(rejection.getOffset(), out::number);
    }

    public static Rejection rejection(Unpacker in) {
        return new Rejection(
                in.optional(in::text),
                in.optional(in::number),
                in.optional(in::number),
                in.text(),
                in.text(),
                in.optional(in::text),
                in.optional(in::count),
                in.optional(in::number));
    }
}
