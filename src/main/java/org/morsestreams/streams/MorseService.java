package org.morsestreams.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.consumer.ServiceClients;
import org.morsestreams.streams.internal.consumer.ShrinkingPolls;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.health.HealthMonitor;
import org.morsestreams.streams.internal.kafka.SpotTopics;
import org.morsestreams.streams.internal.processor.SharedResources;
import org.morsestreams.streams.internal.processor.Topologies;
import org.morsestreams.streams.internal.topics.TopicSetup;

/** One running instance of the service. */
public final class MorseService implements AutoCloseable {
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);
    private static final long PAUSE_AFTER_FAILURE_MS = 1_000;

    private final MorseSettings settings;
    private final ShrinkingPolls config;
    private final SharedResources shared;
    private final KafkaStreams streams;
    private final HealthMonitor health;
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable Throwable failure;

    private MorseService(MorseSettings settings, MeterRegistry meters) {
        this.config = new ShrinkingPolls(settings.streamsProperties());
        this.settings = settings;
        int partitions = TopicSetup.prepare(settings.config());
        this.shared = SharedResources.create(
                settings.config(), partitions, SpotTopics.lookedUp(settings.config()), meters, System::nanoTime);
        ServiceClients clients = new ServiceClients(settings.config());
        // Under the streams group protocol, Kafka makes the consumer itself.
        boolean hasOwnConsumer = !"streams".equalsIgnoreCase(config.getString(StreamsConfig.GROUP_PROTOCOL_CONFIG));
        this.streams = new KafkaStreams(Topologies.build(shared, hasOwnConsumer ? clients : null), config, clients);
        this.health = new HealthMonitor(settings.config(), partitions, streams, shared.registryRetry());
        streams.setUncaughtExceptionHandler(this::afterFailure);
        streams.setStateListener((state, previous) -> {
            if (state == KafkaStreams.State.RUNNING || state.hasCompletedShutdown()) {
                started.countDown();
            }
            if (state.hasCompletedShutdown()) {
                ended.countDown();
            }
        });
    }

    /**
     * Creates the missing topics and starts processing in the background.
     *
     * @throws org.apache.kafka.common.config.ConfigException if a setting is wrong, or a topic would lose data
     * @throws KafkaException if the broker cannot be reached
     */
    public static MorseService start(MorseSettings settings) {
        return start(settings, new CompositeMeterRegistry());
    }

    /** The same, counting its work in a registry of meters. */
    public static MorseService start(MorseSettings settings, MeterRegistry meters) {
        MorseService service = new MorseService(settings, meters);
        service.streams.start();
        service.health.start(meters);
        return service;
    }

    /** A new thread mends what an outage broke. What only a person can mend stops the instance. */
    private StreamThreadExceptionResponse afterFailure(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                config.shrink();
            }
            if (cause instanceof StoredFormatException
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException
                    || cause instanceof MissingSourceTopicException
                    || cause instanceof LinkageError) {
                failure = cause;
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        if (shared.registryRetry().isStopping()) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        health.threadReplaced();
        Utils.sleep(PAUSE_AFTER_FAILURE_MS);
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /**
     * Waits until the instance has its partitions and has restored their state, and returns whether it did in time.
     *
     * @throws KafkaException if it failed for good
     */
    public boolean awaitRunning(Duration timeout) throws InterruptedException {
        boolean inTime = started.await(timeout.toMillis(), TimeUnit.MILLISECONDS);
        requireNoFailure();
        return inTime && isAlive();
    }

    /**
     * Waits until the instance is closed.
     *
     * @throws KafkaException if it failed for good
     */
    public void awaitEnd() throws InterruptedException {
        ended.await();
        requireNoFailure();
    }

    private void requireNoFailure() {
        Throwable cause = failure;
        if (cause != null) {
            throw new KafkaException("the service stopped: " + cause.getMessage(), cause);
        }
        if (streams.state() == KafkaStreams.State.ERROR
                && !shared.registryRetry().isStopping()) {
            throw new KafkaException("the service stopped; the log has the cause");
        }
    }

    /** Whether it is working or will be again without a restart. */
    public boolean isAlive() {
        return !streams.state().hasStartedOrFinishedShuttingDown();
    }

    /** Whether it is processing. {@link #whyNotReady} says what keeps it from that. */
    public boolean isReady() {
        return whyNotReady().isEmpty();
    }

    /**
     * A sentence for people, or empty while it is processing. It may be rebalancing, have lost Kafka or the registry,
     * keep replacing its threads, have input and make no progress, or have found its partitions changed.
     */
    public Optional<String> whyNotReady() {
        return health.whyNotReady();
    }

    /** The Streams client, for its metrics and metadata. */
    public KafkaStreams streams() {
        return streams;
    }

    /** Reads this instance's stores. */
    public ComplexQueries queries() {
        return new ComplexQueries(streams, settings.limits(), shared.partitions());
    }

    /** Commits what is done and hands the partitions to the other instances. */
    @Override
    public void close() {
        health.close();
        shared.registryRetry().stop();
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        ended.countDown();
    }
}
