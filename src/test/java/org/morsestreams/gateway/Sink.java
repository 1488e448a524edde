package org.morsestreams.gateway;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.errors.TimeoutException;
import org.morsestreams.events.Reading;
import org.morsestreams.gateway.internal.feed.Feed;

/** A feed with a list in the place of Kafka, which can be away for a number of tries. */
public final class Sink {
    public final List<Reading> readings = new CopyOnWriteArrayList<>();
    public final List<String> said = new CopyOnWriteArrayList<>();
    public final AtomicInteger outages = new AtomicInteger();
    public final Feed feed = new Feed(this::take, name -> !name.equals("stranger"), said::add, said::add);

    private void take(List<Reading> batch) {
        if (outages.getAndDecrement() > 0) {
            throw new TimeoutException("no broker");
        }
        readings.addAll(batch);
    }

    /** Each reading as sensor=value. */
    public List<String> values() {
        return readings.stream()
                .map(reading -> reading.getSensor() + "=" + reading.getValue())
                .toList();
    }
}
