package org.morsestreams.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest.TxnMarkerEntry;
import org.apache.kafka.common.utils.Utils;
import org.morsestreams.embedded.StoredTransactions.Outcome;
import org.morsestreams.embedded.StoredTransactions.RanOn;
import org.morsestreams.streams.internal.kafka.HangingTransactions;
import org.morsestreams.streams.internal.kafka.HangingTransactions.Open;

/**
 * Takes over a folder whose broker was last started without {@link KafkaNode}'s care, as by release 1.0.0. It ends
 * the transactions that were left open as their coordinator had decided, and names those that ran on into the next.
 */
final class LostMarkers {
    /** Holds a format version and the broker epoch of the last start that left no transaction hanging. */
    private static final String CHECKED = "markers-checked";

    private static final String REPORT = "lost-markers.txt";
    private static final String CLIENT = "morse-lost-markers";
    private static final int TIMEOUT_MS = 120_000;

    private LostMarkers() {}

    /** Starts the broker of a node whose controller runs, and returns a message for each thing found. */
    static List<String> startChecked(KafkaNode node, Path folder, Path logs, int port) throws IOException {
        Path checked = folder.resolve(CHECKED);
        String stamp = Files.exists(checked) ? new String(Files.readAllBytes(checked), ISO_8859_1) : "";
        List<String> messages = new ArrayList<>();
        if (node.brokerEpoch().isEmpty() || stamp.equals(stamp(node.brokerEpoch()))) {
            node.startBroker();
        } else {
            StoredTransactions stored = StoredTransactions.read(logs);
            node.startBroker();
            stored.ranOn().forEach(transaction -> messages.add(describe(transaction)));
            if (stored.anyOpen()) {
                messages.addAll(endHanging(stored, port));
            }
        }
        if (!messages.isEmpty()) {
            Files.write(folder.resolve(REPORT), messages, CREATE, APPEND);
        }
        Files.writeString(checked, stamp(node.brokerEpoch()));
        return List.copyOf(messages);
    }

    private static String stamp(Optional<Long> brokerEpoch) {
        return "1 " + brokerEpoch.orElse(-1L) + "\n";
    }

    private static String describe(RanOn transaction) {
        String harm;
        if (transaction.meant() == Outcome.UNKNOWN || transaction.actual() == Outcome.UNKNOWN) {
            harm = "may have ended the wrong way";
        } else if (transaction.meant() == Outcome.ABORTED) {
            harm = "was aborted, but its records count as committed";
        } else {
            harm = "was committed, but its records count as aborted";
        }
        StoredTransactions.Span span = transaction.span();
        return ("Kafka lost the marker of the transaction of producer %d at offsets %d to %d of %s, written at %s. It"
                        + " ran on into the next one, and %s. Events of that time may be doubled or missing, and this"
                        + " cannot be undone: send the complexes that were then at work again, under a higher revision")
                .formatted(
                        span.producerId(),
                        span.firstOffset(),
                        span.lastOffset(),
                        transaction.partition(),
                        span.written(),
                        harm);
    }

    private static List<String> endHanging(StoredTransactions stored, int port) throws IOException {
        List<String> messages = new ArrayList<>();
        Map<String, Object> settings =
                Map.of("bootstrap.servers", Loopback.HOST + ":" + port, "default.api.timeout.ms", TIMEOUT_MS);
        try (Admin admin = Admin.create(settings)) {
            awaitCoordinator(admin);
            for (Open hanging : HangingTransactions.find(admin, partitions(admin))) {
                Outcome decision = stored.decision(hanging.producerId(), hanging.producerEpoch());
                writeMarker(hanging, decision == Outcome.COMMITTED, port);
                messages.add("Kafka lost the marker of " + hanging + ", and left it open. "
                        + switch (decision) {
                            case COMMITTED -> "It is now committed, as had been decided, and needs no action";
                            case ABORTED -> "It is now aborted, as had been decided, and needs no action";
                            case UNKNOWN ->
                                "How it was meant to end is no longer known, so it is now aborted: send the"
                                        + " complexes that were then at work again, under a higher revision";
                        });
            }
        } catch (ExecutionException e) {
            throw new IOException("cannot look for hanging transactions: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while looking for hanging transactions", e);
        }
        return messages;
    }

    /**
     * A broker serves its partitions a moment before it coordinates transactions, and lists none until then, so that
     * all open ones would seem to hang. A question about one id waits for the coordinator, of which there is only one.
     */
    private static void awaitCoordinator(Admin admin) throws ExecutionException, InterruptedException {
        try {
            admin.describeTransactions(List.of(CLIENT)).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TransactionalIdNotFoundException)) {
                throw e;
            }
        }
    }

    private static List<TopicPartition> partitions(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        return admin.describeTopics(topics).allTopicNames().get().values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(one -> new TopicPartition(topic.name(), one.partition())))
                .toList();
    }

    /** A partition of the groups' offsets refuses markers until its coordinator has loaded it. */
    private static void writeMarker(Open hanging, boolean commit, int port) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT_MS * 1_000_000L;
        for (Errors error = sendMarker(hanging, commit, port);
                error != Errors.NONE;
                error = sendMarker(hanging, commit, port)) {
            if (!(error.exception() instanceof RetriableException) || System.nanoTime() - deadline > 0) {
                throw new IOException("cannot end " + hanging + ": " + error + "; start it again");
            }
            Thread.sleep(50);
        }
    }

    /** Sends the request that the coordinator left out. {@link Admin} can send it only to abort. */
    private static Errors sendMarker(Open hanging, boolean commit, int port) throws IOException {
        WriteTxnMarkersRequest request = new WriteTxnMarkersRequest.Builder(List.of(new TxnMarkerEntry(
                        hanging.producerId(),
                        (short) hanging.producerEpoch(),
                        hanging.coordinatorEpoch(),
                        TransactionResult.forId(commit),
                        List.of(hanging.partition()),
                        (short) 0)))
                .build();
        RequestHeader header = new RequestHeader(request.apiKey(), request.version(), CLIENT, 1);
        byte[] bytes = Utils.toArray(request.serializeWithHeader(header));
        try (Socket socket = new Socket()) {
            socket.connect(Loopback.address("Kafka broker", port));
            socket.setSoTimeout(TIMEOUT_MS);
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            out.writeInt(bytes.length);
            out.write(bytes);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            ByteBuffer answer = ByteBuffer.wrap(in.readNBytes(in.readInt()));
            return AbstractResponse.parseResponse(answer, header)
                    .errorCounts()
                    .keySet()
                    .iterator()
                    .next();
        }
    }
}
