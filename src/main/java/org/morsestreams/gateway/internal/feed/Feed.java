package org.morsestreams.gateway.internal.feed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.Reading;
import org.morsestreams.gateway.internal.kafka.InputSender;
import org.morsestreams.gateway.internal.text.Sample;
import org.morsestreams.io.Messages;

/**
 * Sends what a source offers, in order and as it comes: a record holds whatever came while the last was under way. The
 * source has a thread of its own, so that readings get their true time of arrival while Kafka is away.
 */
public final class Feed implements AutoCloseable {
    /** With this many waiting, the source waits too. */
    private static final int MOST_WAITING = 100_000;

    private static final Duration DRAINING = Duration.ofSeconds(5);

    /** @param afterwards run once Kafka has this and all before it */
    private record Entry(
            @Nullable Reading reading, @Nullable Runnable afterwards) {}

    private final Consumer<List<Reading>> kafka;
    private final Predicate<String> isSite;
    private final Consumer<String> notes;
    private final Consumer<String> complaints;
    private final BlockingQueue<Entry> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final ArrivalClock arrivals = new ArrivalClock(System::currentTimeMillis);
    private final AtomicLong offered = new AtomicLong();
    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong bad = new AtomicLong();
    private final AtomicLong stale = new AtomicLong();
    private volatile boolean isRunning;

    /**
     * @param kafka returns once Kafka has the readings
     * @param complaints told of each bad message
     */
    public Feed(
            Consumer<List<Reading>> kafka,
            Predicate<String> isSite,
            Consumer<String> notes,
            Consumer<String> complaints) {
        this.kafka = kafka;
        this.isSite = isSite;
        this.notes = notes;
        this.complaints = complaints;
    }

    /** Returns when the source has ended and Kafka has all of it. Throws what the source throws, equally late. */
    public void run(Source source) throws InterruptedException {
        isRunning = true;
        Thread reader = new Thread(() -> pour(source), "morse-feed");
        reader.setDaemon(true);
        reader.start();
        try {
            while (isRunning) {
                List<Entry> entries = new ArrayList<>(List.of(waiting.take()));
                waiting.drainTo(entries, InputSender.READINGS_PER_RECORD - 1);
                deliver(
                        entries.stream()
                                .map(Entry::reading)
                                .filter(Objects::nonNull)
                                .toList(),
                        source);
                entries.stream().map(Entry::afterwards).filter(Objects::nonNull).forEach(Runnable::run);
            }
        } finally {
            isRunning = false;
            reader.interrupt();
        }
    }

    private void pour(Source source) {
        try {
            Runnable ending = () -> isRunning = false;
            try {
                source.pourInto(this);
            } catch (IOException e) {
                ending = throwing(new UncheckedIOException("cannot read the input: " + e.getMessage(), e));
            } catch (RuntimeException e) {
                ending = throwing(e);
            } catch (Error e) {
                ending = throwing(new IllegalStateException("cannot read the input: " + e, e));
            }
            onceSent(ending);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Runnable throwing(RuntimeException failure) {
        return () -> {
            throw failure;
        };
    }

    private void deliver(List<Reading> readings, Source source) throws InterruptedException {
        Backoff pauses = new Backoff(Duration.ofMillis(200), Duration.ofSeconds(5));
        for (int tries = 1; !readings.isEmpty(); tries++) {
            try {
                kafka.accept(readings);
                if (tries > 1) {
                    notes.accept("Kafka takes readings again");
                }
                break;
            } catch (RuntimeException e) {
                if (!InputSender.isOutage(e)) {
                    throw e;
                }
                if (tries == 1) {
                    notes.accept("Kafka does not take readings, so they wait: " + e.getMessage());
                    source.riskOfWaiting().ifPresent(notes);
                }
                Thread.sleep(pauses.next().toMillis());
            }
        }
        sent.addAndGet(readings.size());
    }

    /** Takes the samples of one line or message. Those without a time get the present. */
    public void offer(String place, List<Sample> samples) throws InterruptedException {
        List<String> strangers = new ArrayList<>();
        for (Sample sample : samples) {
            if (!isSite.test(sample.sensor())) {
                strangers.add(sample.sensor());
            } else if (!Double.isNaN(sample.value())) {
                Instant time = sample.time() == null ? arrivals.timeFor(sample.sensor()) : sample.time();
                offered.incrementAndGet();
                waiting.put(new Entry(new Reading(sample.sensor(), time, sample.value()), null));
            }
        }
        if (!strangers.isEmpty()) {
            refuse(place, "no site is named " + Messages.list(strangers));
        }
    }

    /** Counts and names a bad line or message. */
    public void refuse(String place, @Nullable String cause) {
        bad.incrementAndGet();
        complaints.accept(place + ": " + cause);
    }

    /** Counts a retained message that does not say how old it is. */
    public void skipStale() {
        if (stale.incrementAndGet() == 1) {
            notes.accept("retained messages without a time of their own are skipped, since their age is unknown");
        }
    }

    /** Has something done once Kafka has all that was offered so far. */
    public void onceSent(Runnable action) throws InterruptedException {
        waiting.put(new Entry(null, action));
    }

    /** Whether there was input, and all of it was bad. */
    public boolean wasAllBad() {
        return offered.get() == 0 && bad.get() > 0;
    }

    /** Gives what has been offered a few seconds to reach Kafka, and tells the counts. */
    @Override
    public void close() {
        long due = offered.get();
        long deadline = System.nanoTime() + DRAINING.toNanos();
        try {
            while (isRunning && sent.get() < due && System.nanoTime() - deadline < 0) {
                Thread.sleep(10);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        long unsent = due - sent.get();
        notes.accept("sent " + Messages.count(sent.get(), "reading", "readings")
                + (bad.get() > 0 ? "; " + Messages.count(bad.get(), "bad message", "bad messages") : "")
                + (stale.get() > 0 ? "; skipped " + stale.get() + " retained without a time" : "")
                + (unsent > 0 ? "; Kafka has not confirmed " + Messages.count(unsent, "more", "more") : ""));
    }
}
