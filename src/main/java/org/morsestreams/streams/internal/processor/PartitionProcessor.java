package org.morsestreams.streams.internal.processor;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.morsestreams.analysis.Limits;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.consumer.Bundle;
import org.morsestreams.streams.internal.consumer.InputGap;
import org.morsestreams.streams.internal.consumer.ReadProgress;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.intake.ComplexIntake;
import org.morsestreams.streams.internal.intake.InputRecord;
import org.morsestreams.streams.internal.intake.RecordIntake;
import org.morsestreams.streams.internal.intake.Router;
import org.morsestreams.streams.internal.intake.SensorIntake;
import org.morsestreams.streams.internal.kafka.EventCodec;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.lifecycle.ComplexIndex;
import org.morsestreams.streams.internal.lifecycle.Ledgers;
import org.morsestreams.streams.internal.lifecycle.ReadingRejections;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.lifecycle.Timeouts;
import org.morsestreams.streams.internal.lifecycle.Tombstones;
import org.morsestreams.streams.internal.order.Sequencer;
import org.morsestreams.streams.internal.order.Watermarks;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.publish.DiagramBuilder;
import org.morsestreams.streams.internal.publish.FrameLine;
import org.morsestreams.streams.internal.publish.FramePublisher;
import org.morsestreams.streams.internal.publish.RevisionSwitch;
import org.morsestreams.streams.internal.publish.TimeBudget;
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
    private final EventWriter output;
    private final ReadProgress progress;
    private final Sequencer sequencer;
    private final OrderRounds orderRounds;
    private final String reroutedTopic;
    private final long slackMs;
    private final ComplexSteps steps;
    private final WorkQueue workQueue;
    private final Cancellable ticks;

    PartitionProcessor(SharedResources shared, ProcessorContext<byte[], byte[]> context, ReadProgress progress) {
        this.progress = progress;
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
        output = new EventWriter(context, codec, shared.earlyCommits(), metrics, new RecentRejections(stores));

        clock = new ServiceClock(stores, context::currentSystemTimeMs);
        ReadingRejections rejections = new ReadingRejections(output, clock, limits, metrics);
        Cleanup cleanup = new Cleanup(stores, output, clock, rejections);
        Timeouts timeouts =
                new Timeouts(stores, output, cleanup, rejections, config.unfinishedTimeoutMs(), config.retentionMs());
        index = new ComplexIndex(metrics);
        ledgers = new Ledgers(stores, index, timeouts, cleanup, clock, limits);

        reroutedTopic = config.topics().rerouted();
        slackMs = config.slackMs();
        router = new Router(context, codec, output, clock, limits, config.topics(), shared.partitions(), () -> {
            metrics.rerouted();
            shared.earlyCommits().request(context);
        });
        SensorIntake sensors = new SensorIntake(stores, output, clock, limits, rejections);
        Tombstones tombstones = new Tombstones(stores, output, cleanup, shared.spotTopics(), config.slackMs());
        steps = new ComplexSteps(
                new FrameLine(stores, cleanup),
                new DiagramBuilder(stores, output, cleanup, limits),
                new RevisionSwitch(stores, cleanup, clock),
                new FramePublisher(stores, output, cleanup, metrics),
                sensors,
                cleanup);
        RecordIntake intake = new RecordIntake(
                stores,
                ledgers,
                new ComplexIntake(stores, clock, limits, shared.spotTopics()),
                sensors,
                tombstones,
                steps::framesWaiting,
                output,
                metrics);
        workQueue = new WorkQueue(
                context, stores, ledgers, steps, shared.workers(), shared.nanoTime(), shared.inputsTaken()::sum);

        ledgers.restore(workQueue::attendLater);

        sequencer = sequencer(new OrderedSteps(stores, ledgers, intake, sensors, steps, workQueue, limits));
        orderRounds = new OrderRounds(context, sequencer, shared.nanoTime(), workQueue::punctuated);
        ticks = context.schedule(Duration.ofMillis(ServiceClock.TICK_MS), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    private Sequencer sequencer(OrderedSteps downstream) {
        ServiceConfig config = shared.config();
        int partition = context.taskId().partition();
        Watermarks watermarks = new Watermarks(
                partition, shared.partitions(), config.slackMs(), progress, clock::wallClock, message -> {
                    context.forward(new Record<>(message.key(), message.toBytes(), message.sentAt()), Router.SINK);
                    shared.earlyCommits().request(context);
                });
        return new Sequencer(
                stores,
                watermarks,
                downstream,
                clock::wallClock,
                shared.metrics(),
                partition,
                config.slackMs(),
                config.maxHeldBytes());
    }

    void process(Record<byte[], byte[]> record) {
        RecordMetadata source = context.recordMetadata().orElseThrow();
        long now = clock.wallClock();
        long timestamp = record.timestamp() > now + slackMs ? now : record.timestamp();
        if (!source.topic().equals(reroutedTopic)) {
            progress.taking(timestamp);
            shared.earlyCommits().sawAge(now - timestamp);
        }
        if (Bundle.isBundle(record)) {
            stores.withWritesDeferred(() -> Bundle.untie(
                    record,
                    (each, offset) ->
                            process(each, new Origin(source.topic(), source.partition(), offset), timestamp)));
        } else {
            process(record, new Origin(source.topic(), source.partition(), source.offset()), timestamp);
        }
        progress.took(source.topic(), source.offset());
        orderRounds.attend();
    }

    /** Decode, route, and put in order. {@link OrderedSteps} goes on from there. */
    private void process(Record<byte[], byte[]> record, Origin source, long timestamp) {
        boolean isMessage = OrderMessage.isKey(record.key()) && source.topic().equals(reroutedTopic);
        OrderMessage message = isMessage ? OrderMessage.fromBytes(record.value()) : null;
        InputGap gap = InputGap.in(record);
        if (message != null) {
            shared.earlyCommits().sawAge(clock.wallClock() - message.sentAt());
            sequencer.receive(message);
            orderRounds.afterMessage();
        } else if (gap != null) {
            output.reject(gap.explain(source), null, null, null, source);
        } else {
            shared.inputsTaken().increment();
            InputRecord input = router.route(record, source, timestamp);
            if (input != null) {
                sequencer.accept(input);
            }
        }
    }

    private void tick(long wallClock) {
        workQueue.punctuated();
        clock.tick(wallClock, index.hasDeadlines());
        TimeBudget budget = TimeBudget.startingNow(shared.nanoTime(), EXPIRY_NANOS_PER_TICK, false);
        ledgers.expire(budget::isOver, sequencer::hasAppliedThrough, steps::hasWork, workQueue::attend);
        orderRounds.attend();
    }

    @Override
    public void close() {
        ticks.cancel();
        orderRounds.close();
        sequencer.close();
        progress.close();
        workQueue.close();
        index.close();
        stores.cache().close();
    }
}
