package org.morsestreams.streams.internal.topics;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;

/**
 * A topic that the service reads or writes.
 *
 * @param settings what it is created with
 * @param newerSettings the same for settings that older brokers refuse
 * @param largestWrite the largest batch that the service writes to it, in bytes
 * @param optional whether the service runs without it
 */
public record NeededTopic(
        String name,
        Role role,
        Map<String, String> settings,
        Map<String, String> newerSettings,
        int largestWrite,
        boolean optional) {

    public enum Role {
        INPUT(true, false),
        REROUTED(true, true),
        CHANGELOG(true, true),
        EVENTS(false, true),
        /** Only the latest record of each complex counts. */
        LATEST(false, true);

        private final boolean read;
        private final boolean written;

        Role(boolean read, boolean written) {
            this.read = read;
            this.written = written;
        }

        /** Such topics must have equally many partitions. */
        public boolean isRead() {
            return read;
        }

        public boolean isWritten() {
            return written;
        }
    }

    /** The rights without which the service stops. */
    public List<AclOperation> operations() {
        return Stream.of(AclOperation.READ, AclOperation.WRITE)
                .filter(operation -> operation == AclOperation.READ ? role.read : role.written)
                .toList();
    }
}
