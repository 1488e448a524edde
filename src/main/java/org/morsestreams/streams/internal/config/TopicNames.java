package org.morsestreams.streams.internal.config;

import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The names of the service's topics, and where in them a complex belongs. */
public record TopicNames(String prefix) {
    public String of(TopicKind kind) {
        return prefix + kind.suffix();
    }

    public List<String> of(List<TopicKind> kinds) {
        return kinds.stream().map(this::of).toList();
    }

    /** Where records that came on the wrong partition are sent to reach the right one. */
    public String rerouted() {
        return prefix + "rerouted";
    }

    /** The topics that the topology reads, which must have equally many partitions. */
    public List<String> sources() {
        return Stream.concat(of(TopicKind.INPUTS).stream(), Stream.of(rerouted()))
                .toList();
    }

    /** The partition that owns a complex: where Java's default partitioner puts its id. */
    public static int partitionOf(byte[] complexId, int partitions) {
        return Utils.toPositive(Utils.murmur2(complexId)) % partitions;
    }
}
