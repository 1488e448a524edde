package org.morsestreams.streams;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/**
 * The names of the service's topics.
 *
 * @param prefix what each name starts with; {@code morse.} by default
 */
public record Topics(String prefix) {
    /** The topic that carries a type of record, in or out. */
    public String of(Class<? extends SpecificRecord> type) {
        return prefix + Channel.of(type).suffix();
    }

    /** The four topics that the service reads. */
    public List<String> inputs() {
        return Channel.INPUTS.stream().map(this::of).toList();
    }

    /** The five topics that it writes. */
    public List<String> outputs() {
        return Channel.OUTPUTS.stream().map(this::of).toList();
    }

    String of(Channel channel) {
        return prefix + channel.suffix();
    }

    /** Where records that came on the wrong partition are sent to reach the right one. */
    String rerouted() {
        return prefix + "rerouted";
    }
}
