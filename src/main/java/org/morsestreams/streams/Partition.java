package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;

/** Serves the complexes of one partition: decodes a record, takes it into its ledger, and sees to the work it causes. */
final class Partition implements AutoCloseable {
    private static final long EXPIRY_NANOS_PER_TICK = 100_000_000;

    private final ProcessorContext<byte[], byte[]> context;
    private final Task task;
    private final State state;
    private final String reroutedTopic;
    private final RecordChecks checks;
    private final Inbox inbox;
    private final ComplexIntake intake;
    private final SensorFeed feed;
    private final Retirement retirement;
    private final Timeouts timeouts;
    private final Pipeline pipeline;
    private final Census census;
    private final Agenda agenda;
    private final Cancellable ticks;

    Partition(Instance instance, ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        state = new State(
                context.getStateStore(MorseTopology.COMPLEXES_STORE),
                context.getStateStore(MorseTopology.CHUNKS_STORE),
                new HeapCache(instance.cacheBudget()));
        ServiceClock clock = new ServiceClock(state, context.currentSystemTimeMs());
        task = new Task(instance, state, new Outbox(instance, context, state), clock);
        reroutedTopic = instance.settings().topics().rerouted();
        checks = new RecordChecks(task.limits());
        inbox = new Inbox(instance);
        intake = new ComplexIntake(task);
        feed = new SensorFeed(task, context::currentSystemTimeMs);
        retirement = new Retirement(task);
        timeouts = new Timeouts(task, retirement);
        pipeline = new Pipeline(task, retirement, feed);
        census = new Census(instance.meters());
        agenda = new Agenda(task, context, pipeline, this::save);
        resume();
        ticks = context.schedule(Duration.ofMillis(ServiceClock.TICK_MS), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    private void resume() {
        record Closed(String complexId, long at) {}
        List<Closed> closed = new ArrayList<>();
        state.forEachLedger(ledger -> {
            task.clock().catchUpWith(ledger.lastInput);
            if (ledger.isOpen()) {
                census.count(ledger.id, true, false);
                agenda.attendLater(ledger);
            } else {
                closed.add(new Closed(ledger.id, ledger.lastInput));
            }
            census.remind(ledger.id, timeouts.deadline(ledger));
            state.cache().settle();
        });
        closed.sort(Comparator.comparingLong(Closed::at));
        closed.forEach(complex -> census.count(complex.complexId, false, false));
    }

    void process(Record<byte[], byte[]> record) {
        task.instance().tookInput();
        RecordMetadata source = context.recordMetadata().orElseThrow();
        if (Bundle.isBundle(record)) {
            state.withWritesHeld(() -> Bundle.untie(
                    record, (each, offset) -> process(each, new Origin(source.topic(), source.partition(), offset))));
        } else {
            process(record, new Origin(source.topic(), source.partition(), source.offset()));
        }
    }

    private void process(Record<byte[], byte[]> record, Origin source) {
        task.clock().sawRecord(record.timestamp());
        Origin origin = source;
        SpecificRecord event;
        String complexId;
        try {
            byte[] value = record.value();
            if (value != null && source.topic().equals(reroutedTopic)) {
                Inbox.Envelope envelope = Inbox.open(value);
                origin = envelope.origin();
                value = envelope.value();
                task.clock().sawRecord(envelope.timestamp());
            }
            event = inbox.decode(origin.topic(), record.headers(), value);
            // Every record type has its complexId first.
            complexId = String.valueOf(event.get(0));
            checks.id(complexId);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            task.outbox().reject(Faults.asRejection(e), idInKey(record.key()), null, null, origin);
            return;
        }
        byte[] id = complexId.getBytes(StandardCharsets.UTF_8);
        if (source.topic().equals(reroutedTopic)
                || MorseTopology.partitionOf(id, task.instance().partitions()) == source.partition()) {
            take(complexId, event, origin);
        } else {
            task.outbox().reroute(id, record, origin);
        }
    }

    /** By convention the key is the complex id, which is the best guess for a record that cannot be read. */
    private @Nullable String idInKey(byte @Nullable [] key) {
        boolean isPlausible =
                key != null && key.length > 0 && key.length <= task.limits().get(Limit.ID_LENGTH);
        return isPlausible ? new String(key, StandardCharsets.UTF_8) : null;
    }

    private void take(String complexId, SpecificRecord event, Origin origin) {
        task.instance().meters().took(Channel.of(event.getClass()));
        Ledger ledger = state.ledger(complexId);
        Long revision = revisionOf(event);
        Long frame = event instanceof VertexValues values ? values.getFrame() : null;
        try {
            requireRoomToOpen(ledger, revision);
            if (event instanceof Readings readings) {
                feed.take(ledger, readings, origin);
            } else if (event instanceof Simplices simplices) {
                intake.take(ledger, simplices);
            } else if (event instanceof VertexValues values) {
                intake.take(ledger, values);
            } else if (event instanceof ComplexSeal seal) {
                intake.take(ledger, seal);
            }
        } catch (RejectedException e) {
            task.outbox().reject(e, complexId, revision, frame, origin);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // What was half changed is in the heap alone, and is read from the stores again.
            state.cache().clear();
            task.outbox().reject(Faults.asRejection(e), complexId, revision, frame, origin);
            return;
        }
        agenda.attend(ledger);
        save(ledger);
    }

    /** Null for readings, which name none. */
    private static @Nullable Long revisionOf(SpecificRecord event) {
        Schema.Field revision = event.getSchema().getField("revision");
        return revision == null ? null : (Long) event.get(revision.pos());
    }

    /** A closed complex opens again only for a revision that it does not know. */
    private void requireRoomToOpen(Ledger ledger, @Nullable Long revision) {
        if (ledger.isEmpty() || (revision != null && !ledger.isOpen() && !ledger.revisions.containsKey(revision))) {
            task.limits().require(Limit.OPEN_COMPLEXES, census.openCount() + 1L, "open complexes on a partition");
        }
    }

    /** Ends a step of work on a complex. */
    private void save(Ledger ledger) {
        if (state.save(ledger)) {
            census.count(ledger.id, ledger.isOpen(), ledger.isEmpty());
            census.remind(ledger.id, timeouts.deadline(ledger));
        } else {
            census.remind(ledger.id, timeouts.idleDeadline(ledger));
        }
        state.cache().settle();
        String oldest = census.closedBeyond(task.limits().get(Limit.CLOSED_COMPLEXES));
        if (oldest != null) {
            Ledger forgotten = state.ledger(oldest);
            retirement.forgetClosed(forgotten);
            state.save(forgotten);
            census.count(oldest, false, true);
        }
    }

    private void tick(long wallClock) {
        agenda.punctuated();
        task.clock().tick(wallClock, census.hasDeadlines());
        Slice slice = task.instance().slice(EXPIRY_NANOS_PER_TICK, false);
        List<String> due = new ArrayList<>();
        for (String complexId = census.takeDue(task.now()); complexId != null; complexId = census.takeDue(task.now())) {
            due.add(complexId);
        }
        for (String complexId : due) {
            if (slice.isOver()) {
                census.remind(complexId, task.now());
                continue;
            }
            Ledger ledger = state.ledger(complexId);
            timeouts.expire(ledger, pipeline.hasWork(ledger));
            agenda.attend(ledger);
            census.remind(complexId, timeouts.deadline(ledger));
            save(ledger);
        }
        state.cache().settle();
    }

    @Override
    public void close() {
        ticks.cancel();
        agenda.close();
        census.close();
        state.cache().close();
    }
}
