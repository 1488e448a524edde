package org.morsestreams.streams;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/**
 * The names of the service's topics.
 *
 * @param prefix what each name starts with; {@code morse.} by default
 */
public record Topics(String prefix) {
    /** The topic that carries a type of record, in or out. */
    public String of(Class<? extends SpecificRecord> type) {
        return new TopicNames(prefix).of(TopicKind.of(type));
    }

    /** The four topics that the service reads. */
    public List<String> inputs() {
        return new TopicNames(prefix).of(TopicKind.INPUTS);
    }

    /** The five topics that it always needs to write to. */
    public List<String> outputs() {
        return new TopicNames(prefix).of(TopicKind.OUTPUTS);
    }

    /** The two more that it writes for seals that ask for spots. The second is compacted. */
    public List<String> spotOutputs() {
        return new TopicNames(prefix).of(TopicKind.SPOT_OUTPUTS);
    }
}
