package org.morsestreams.streams.internal.processor;

import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.events.Readings;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.intake.InputRecord;
import org.morsestreams.streams.internal.intake.RecordIntake;
import org.morsestreams.streams.internal.intake.SensorIntake;
import org.morsestreams.streams.internal.lifecycle.Ledgers;
import org.morsestreams.streams.internal.order.Sequencer;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;

/** What happens to a record once its turn has come: check and store; then build, analyse and publish what it finished. */
final class OrderedSteps implements Sequencer.Downstream {
    /** Beyond these, a backlog waits in order, and does not run into a limit that it would never have met live. */
    private static final long MOST_FRAMES_WAITING = 1_000;

    private static final long MOST_COMPLEXES_WITH_WORK = 500;

    private final PartitionStores stores;
    private final Ledgers ledgers;
    private final RecordIntake intake;
    private final SensorIntake sensors;
    private final ComplexSteps steps;
    private final WorkQueue workQueue;
    private final Limits limits;

    OrderedSteps(
            PartitionStores stores,
            Ledgers ledgers,
            RecordIntake intake,
            SensorIntake sensors,
            ComplexSteps steps,
            WorkQueue workQueue,
            Limits limits) {
        this.stores = stores;
        this.ledgers = ledgers;
        this.intake = intake;
        this.sensors = sensors;
        this.steps = steps;
        this.workQueue = workQueue;
        this.limits = limits;
    }

    @Override
    public boolean hasRoomFor(ComplexLedger ledger, RecordHead head) {
        if (!ledger.isOpen()) {
            return workQueue.size() < Math.min(MOST_COMPLEXES_WITH_WORK, (limits.get(Limit.OPEN_COMPLEXES) + 1) / 2);
        }
        // Frames may queue up behind each other. All other work changes what the next record means.
        boolean addsToFrames = head.kind() == TopicKind.READINGS || head.kind() == TopicKind.VERTEX_VALUES;
        int waiting = steps.framesWaiting(ledger);
        if (addsToFrames && !steps.hasWorkBesideFrames(ledger) && !isAboutToClose(ledger, waiting)) {
            return waiting < Math.min(MOST_FRAMES_WAITING, (limits.get(Limit.OPEN_FRAMES) + 1) / 2);
        }
        return !steps.hasWork(ledger);
    }

    private static boolean isAboutToClose(ComplexLedger ledger, int framesWaiting) {
        Revision active = ledger.active();
        Long frameCount = active == null ? null : active.requireSeal().getFrameCount();
        return active != null && frameCount != null && active.framesOut + framesWaiting >= frameCount;
    }

    @Override
    public boolean apply(InputRecord input) {
        ComplexLedger ledger = intake.take(input);
        if (ledger == null) {
            return false;
        }
        finish(ledger);
        return input.event() instanceof Readings && sensors.isUnsettled(ledger);
    }

    @Override
    public void settle(String complexId) {
        ComplexLedger ledger = stores.ledger(complexId);
        sensors.settle(ledger);
        finish(ledger);
    }

    private void finish(ComplexLedger ledger) {
        workQueue.attend(ledger);
        ledgers.save(ledger);
    }
}
