package org.morsestreams.streams.internal.processor;

import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.consumer.MergedProgress;
import org.morsestreams.streams.internal.consumer.ReadProgress;
import org.morsestreams.streams.internal.consumer.ServiceClients;

/** Streams may close a processor and start it again, so all that a partition keeps in the heap begins anew here. */
final class MorseProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private final SharedResources shared;
    private final @Nullable ServiceClients clients;
    private @Nullable PartitionProcessor partition;

    MorseProcessor(SharedResources shared, @Nullable ServiceClients clients) {
        this.clients = clients;
        this.shared = shared;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        ReadProgress progress = clients == null
                ? new MergedProgress(shared.config().slackMs(), context::currentSystemTimeMs)
                : clients.progressOf(context.taskId().partition());
        partition = new PartitionProcessor(shared, context, progress);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Objects.requireNonNull(partition).process(record);
    }

    @Override
    public void close() {
        if (partition != null) {
            partition.close();
            partition = null;
        }
    }
}
