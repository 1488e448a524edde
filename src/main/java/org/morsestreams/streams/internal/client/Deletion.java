package org.morsestreams.streams.internal.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.Origin;

/** Waits until the service has acted on a tombstone. */
public final class Deletion {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

    /** A topology that runs under an application's own Streams client confirms only the deletion of a complex with spots. */
    private static final Duration WITHOUT_CONFIRMATION = Duration.ofSeconds(30);

    private Deletion() {}

    /**
     * The service confirms with a tombstone of the complex's current spots. Where none can come, it is enough that the
     * service has read the request and had time for it: whatever is sent later takes effect after it in any case.
     *
     * @param send writes the tombstone and says where
     */
    public static void run(
            String complexId,
            OutputTopics output,
            TopicNames topics,
            long slackMs,
            Duration silence,
            Supplier<Origin> send) {
        String rejections = topics.of(TopicKind.REJECTIONS);
        String confirmations = topics.of(TopicKind.CURRENT_SPOTS);
        boolean isConfirmed = output.canRead(confirmations);
        Map<TopicPartition, Long> before =
                output.ends(isConfirmed ? List.of(rejections, confirmations) : List.of(rejections));
        Origin sent = send.get();
        long patience = (isConfirmed ? WITHOUT_CONFIRMATION : Duration.ofSeconds(1))
                .plusMillis(slackMs)
                .toNanos();
        ResponseTimeout timeout = new ResponseTimeout(silence, output::serviceIsAbsent);
        try (OutputReader reader = output.read(before, complexId)) {
            long unreadAt = System.nanoTime();
            boolean isRead = false;
            while (!reader.sawTombstone() && !(isRead && System.nanoTime() - unreadAt > patience)) {
                reader.poll();
                requireNoRefusal(reader, rejections, sent);
                timeout.check();
                if (!isRead && System.nanoTime() - unreadAt > BETWEEN_LOOKS.toNanos()) {
                    isRead = output.serviceHasRead(sent);
                    unreadAt = System.nanoTime();
                }
            }
        }
    }

    private static void requireNoRefusal(OutputReader reader, String rejections, Origin sent) {
        while (reader.next(rejections) instanceof Rejection rejection) {
            if (sent.topic().equals(rejection.getTopic())
                    && Objects.equals(rejection.getPartition(), sent.partition())
                    && Objects.equals(rejection.getOffset(), sent.offset())) {
                throw ResultCollector.exceptionFor(rejection);
            }
        }
    }
}
