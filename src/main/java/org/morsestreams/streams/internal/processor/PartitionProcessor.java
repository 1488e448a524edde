package org.morsestreams.streams.internal.processor;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.morsestreams.analysis.Limits;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.intake.ComplexIntake;
import org.morsestreams.streams.internal.intake.InputRecord;
import org.morsestreams.streams.internal.intake.RecordIntake;
import org.morsestreams.streams.internal.intake.Router;
import org.morsestreams.streams.internal.intake.SensorIntake;
import org.morsestreams.streams.internal.kafka.Bundle;
import org.morsestreams.streams.internal.kafka.EventCodec;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.lifecycle.ComplexIndex;
import org.morsestreams.streams.internal.lifecycle.Ledgers;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.lifecycle.Timeouts;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.publish.DiagramBuilder;
import org.morsestreams.streams.internal.publish.FramePublisher;
import org.morsestreams.streams.internal.publish.RevisionSwitch;
import org.morsestreams.streams.internal.publish.TimeBudget;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.HeapCache;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.RecentRejections;

/** Puts together the steps of a record's way through one partition, and drives them. */
final class PartitionProcessor implements AutoCloseable {
    private static final long EXPIRY_NANOS_PER_TICK = 100_000_000;

    private final ProcessorContext<byte[], byte[]> context;
    private final SharedResources shared;
    private final PartitionStores stores;
    private final ServiceClock clock;
    private final ComplexIndex index;
    private final Ledgers ledgers;
    private final Router router;
    private final RecordIntake intake;
    private final ComplexSteps steps;
    private final WorkQueue workQueue;
    private final Cancellable ticks;

    PartitionProcessor(SharedResources shared, ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        this.shared = shared;
        ServiceConfig config = shared.config();
        Limits limits = config.limits();
        ServiceMetrics metrics = shared.metrics();
        stores = new PartitionStores(
                context.getStateStore(PartitionStores.COMPLEXES),
                context.getStateStore(PartitionStores.CHUNKS),
                new HeapCache(shared.cacheBudget()));
        EventCodec codec = new EventCodec(config.topics(), config.serdes(), limits, shared.registryRetry());
        EventWriter output =
                new EventWriter(context, codec, shared.earlyCommits(), metrics, new RecentRejections(stores));

        clock = new ServiceClock(stores, context::currentSystemTimeMs);
        Cleanup cleanup = new Cleanup(stores, output, clock);
        Timeouts timeouts =
                new Timeouts(stores, output, clock, cleanup, config.unfinishedTimeoutMs(), config.retentionMs());
        index = new ComplexIndex(metrics);
        ledgers = new Ledgers(stores, index, timeouts, cleanup, clock, limits);

        router = new Router(
                context, codec, output, clock, limits, config.topics().rerouted(), shared.partitions(), () -> {
                    metrics.rerouted();
                    shared.earlyCommits().request(context);
                });
        SensorIntake sensors = new SensorIntake(stores, output, clock, limits, metrics);
        intake = new RecordIntake(
                stores,
                ledgers,
                new ComplexIntake(stores, clock, limits, shared.spotTopics()),
                sensors,
                output,
                metrics);

        steps = new ComplexSteps(
                stores,
                new DiagramBuilder(stores, output, cleanup, limits),
                new RevisionSwitch(stores, cleanup, clock),
                new FramePublisher(stores, output, cleanup, metrics),
                sensors,
                cleanup);
        workQueue = new WorkQueue(
                context, stores, ledgers, steps, shared.workers(), shared.nanoTime(), shared.inputsTaken()::sum);

        ledgers.restore(workQueue::attendLater);
        ticks = context.schedule(Duration.ofMillis(ServiceClock.TICK_MS), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    void process(Record<byte[], byte[]> record) {
        shared.inputsTaken().increment();
        RecordMetadata source = context.recordMetadata().orElseThrow();
        if (Bundle.isBundle(record)) {
            stores.withWritesDeferred(() -> Bundle.untie(
                    record, (each, offset) -> process(each, new Origin(source.topic(), source.partition(), offset))));
        } else {
            process(record, new Origin(source.topic(), source.partition(), source.offset()));
        }
    }

    /** Decode and route. A step that puts records in order belongs between this and {@link #apply}. */
    private void process(Record<byte[], byte[]> record, Origin source) {
        InputRecord input = router.route(record, source);
        if (input != null) {
            apply(input);
        }
    }

    /** Check and store; then build, analyse and publish what that has finished. */
    private void apply(InputRecord input) {
        ComplexLedger ledger = intake.take(input);
        if (ledger != null) {
            workQueue.attend(ledger);
            ledgers.save(ledger);
        }
    }

    private void tick(long wallClock) {
        workQueue.punctuated();
        clock.tick(wallClock, index.hasDeadlines());
        TimeBudget budget = TimeBudget.startingNow(shared.nanoTime(), EXPIRY_NANOS_PER_TICK, false);
        ledgers.expire(budget::isOver, steps::hasWork, workQueue::attend);
    }

    @Override
    public void close() {
        ticks.cancel();
        workQueue.close();
        index.close();
        stores.cache().close();
    }
}
