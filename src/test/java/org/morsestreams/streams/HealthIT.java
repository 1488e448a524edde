package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.SharedStack;
import org.morsestreams.Waiting;
import org.morsestreams.embedded.EmbeddedBroker;

/** Each way of being stuck, on a real broker, and what must not be taken for one. */
@Timeout(300)
class HealthIT {
    private static final long STALL_MS = 4_000;

    private MeterRegistry meters = new SimpleMeterRegistry();
    private MorseSettings settings;
    private MorseService service;

    private void start(Map<String, Object> given, long stallMs) throws InterruptedException {
        given.put("morse.partitions", 1);
        given.put("session.timeout.ms", 4_000);
        given.put("morse.timeout.stall.ms", stallMs);
        settings = MorseSettings.from(given);
        service = MorseService.start(settings, meters);
        assertThat(service.awaitRunning(Duration.ofMinutes(2))).isTrue();
    }

    @AfterEach
    void stop() {
        service.streams().close(Duration.ZERO);
    }

    private void awaitUnready(String reason, String explanation) throws Exception {
        Waiting.until(
                explanation,
                Duration.ofMinutes(2),
                () -> service.whyNotReady().orElse("").contains(explanation)
                        && !service.isReady()
                        && meters.get("morse.unready")
                                        .tag("reason", reason)
                                        .gauge()
                                        .value()
                                == 1);
    }

    private void awaitReady() throws Exception {
        Waiting.until("readiness", Duration.ofMinutes(2), service::isReady);
    }

    private void staysReadyUntil(Callable<Boolean> end) throws Exception {
        Waiting.until("the end", Duration.ofMinutes(3), () -> {
            assertThat(service.whyNotReady()).isEmpty();
            return end.call();
        });
    }

    @Test
    void anOpenTransactionStallsItButAnAbortedOneDoesNotAndThenPartitionsAreAdded() throws Exception {
        start(SharedStack.settings("blocked."), STALL_MS);
        Map<String, Object> properties = settings.clientProperties();
        properties.put("transactional.id", "blocker");
        try (KafkaProducer<byte[], byte[]> producer =
                        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
                Admin admin = Admin.create(settings.clientProperties())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("blocked.seals", new byte[1])).get();
            awaitUnready("stalled", "open at offset 0 of blocked.seals-0");
            producer.abortTransaction();
            awaitReady();
            long end = System.nanoTime() + 2 * STALL_MS * 1_000_000;
            staysReadyUntil(() -> System.nanoTime() > end);

            admin.createPartitions(Map.of("blocked.readings", NewPartitions.increaseTo(3)))
                    .all()
                    .get();
            awaitUnready("partitions", "from 1 to {blocked.readings=3}");
        }
        assertThatThrownBy(() -> MorseService.start(settings))
                .hasMessageContainingAll("blocked.readings=3", "create them with 1 partitions");
    }

    @Test
    void aThreadThatHangsOnARecord() throws Exception {
        CountDownLatch released = new CountDownLatch(1);
        meters = new SimpleMeterRegistry() {
            @Override
            protected Counter newCounter(Meter.Id id) {
                return new CumulativeCounter(id) {
                    @Override
                    public void increment(double amount) {
                        assertThatCode(released::await).doesNotThrowAnyException();
                    }
                };
            }
        };
        start(SharedStack.settings("hung."), STALL_MS);
        try (BrokerProbe probe = new BrokerProbe(settings)) {
            probe.burst(List.of(Inputs.seal(1)));
            awaitUnready("stalled", "hung.seals-0 has input");
        } finally {
            released.countDown();
        }
        awaitReady();
    }

    /** Each event is made slow to write, so that one frame outlasts the stall timeout while more input comes. */
    @Test
    void aLongFrameIsProgress() throws Exception {
        Map<String, Object> given = SharedStack.settings("long.");
        given.put("producer.interceptor.classes", SlowWrites.class.getName());
        start(given, 2 * STALL_MS);
        try (BrokerProbe probe = new BrokerProbe(settings)) {
            probe.burst(Inputs.recordsOf(Inputs.grid(Inputs.seal(0), 25, 1)));
            long start = System.nanoTime();
            staysReadyUntil(() -> {
                probe.burst(List.of(Inputs.named("other", Inputs.seal(1))));
                Thread.sleep(200);
                return meters.get("morse.frames").counter().count() == 1;
            });
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(2 * STALL_MS));
        }
    }

    public static final class SlowWrites implements ProducerInterceptor<byte[], byte[]> {
        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            Utils.sleep(record.topic().endsWith("critical-cells") ? 12 : 0);
            return record;
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void threadsThatKeepFailing() throws Exception {
        meters = new CrashingMeters(1);
        start(SharedStack.settings("failing."), 60_000);
        try (BrokerProbe probe = new BrokerProbe(settings)) {
            probe.burst(List.of(Inputs.seal(1)));
        }
        awaitUnready("threads", "keeps replacing its stream threads");
    }

    @Test
    void aBrokerThatGoesAndComesBack(@TempDir Path folder) throws Exception {
        int port = Ports.free();
        Map<String, Object> given = SharedStack.settings("alone.");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, port)) {
            given.put("bootstrap.servers", broker.bootstrapServers());
            start(given, STALL_MS);
        }
        awaitUnready("kafka", "Kafka does not answer");
        EmbeddedBroker back = EmbeddedBroker.start(folder, port);
        try (back) {
            awaitReady();
            service.close();
        }
        assertThat(service.whyNotReady()).get().asString().contains("stopped");
    }
}
