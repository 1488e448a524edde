package org.morsestreams.streams.internal.client;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** What a submission's records must bring about, worked out as they are sent, and how much of it is still to come. */
public final class ExpectedResult {
    private final Submission submission;
    private final long latestTime;

    /** All frames of values; of a sensor network only the last window, since windows are published in order. */
    private final Set<Long> frames = new HashSet<>();

    private long framesAllowed;
    private long rejections;

    public ExpectedResult(Submission submission, Limits limits, long now) {
        this.submission = submission;
        this.latestTime = now + limits.get(Limit.CLOCK_AHEAD_MS);
        Long frameCount = submission.seal().getFrameCount();
        this.framesAllowed = frameCount == null ? Long.MAX_VALUE : frameCount;
    }

    public void sent(SpecificRecord record) {
        if (record instanceof VertexValues values) {
            frames.add(values.getFrame());
        } else if (record instanceof Readings readings) {
            sentReadings(readings);
        }
    }

    private void sentReadings(Readings record) {
        Set<RejectionCode> faults = EnumSet.noneOf(RejectionCode.class);
        long lastTime = Long.MIN_VALUE;
        for (Reading reading : record.getReadings()) {
            long time = reading.getTime().toEpochMilli();
            if (Double.isNaN(reading.getValue())) {
                continue;
            }
            if (submission.sites().named(reading.getSensor()) == Sites.NONE) {
                faults.add(RejectionCode.UNKNOWN_SENSOR);
            } else if (Double.isInfinite(reading.getValue())) {
                faults.add(RejectionCode.INVALID_VALUE);
            } else if (time > latestTime) {
                faults.add(RejectionCode.FUTURE_READING);
            } else {
                lastTime = time;
            }
        }
        rejections += faults.size();
        if (lastTime != Long.MIN_VALUE) {
            frames.clear();
            frames.add(RecordChecks.ruleOf(submission.seal().getSensors()).startOf(lastTime));
        }
    }

    void summarised(long frame) {
        frames.remove(frame);
        framesAllowed--;
    }

    void rejected(String code) {
        if (!code.equals(RejectionCode.CONFLICT.name())) {
            rejections--;
        }
    }

    boolean lacksFrames() {
        return !frames.isEmpty() && framesAllowed > 0;
    }

    /** Records that hold only unusable readings may follow the one that closed the last window. */
    boolean lacksRejections() {
        return rejections > 0 && framesAllowed > 0;
    }
}
