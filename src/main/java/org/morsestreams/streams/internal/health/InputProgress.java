package org.morsestreams.streams.internal.health;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells from offsets whether input is waiting in vain. Committed offsets count and not the consumer's position, since
 * work whose transaction never commits is no progress. A long frame does not hold them up: input goes on beside it.
 */
final class InputProgress {
    /**
     * One partition of an input topic.
     *
     * @param committed the service's offset, or 0 if it has none
     * @param stable where the first open transaction begins, or else the end
     */
    record Offsets(long committed, long stable, long end) {}

    /** How long something has stayed at a value. */
    private record Standstill(long value, long millis) {}

    private final long stallMs;
    private final BiPredicate<TopicPartition, Offsets> holdsRecords;
    private final Map<Integer, Standstill> commits = new HashMap<>();
    private final Map<TopicPartition, Standstill> openTransactions = new HashMap<>();
    private final Map<TopicPartition, Long> emptyUpTo = new HashMap<>();

    /** @param holdsRecords whether a lag is more than transaction markers and aborted records, which may never be passed */
    InputProgress(long stallMs, BiPredicate<TopicPartition, Offsets> holdsRecords) {
        this.stallMs = stallMs;
        this.holdsRecords = holdsRecords;
    }

    /** Takes the offsets of the instance's partitions, some time after the last, and says what is stalled. */
    Optional<String> observe(Map<TopicPartition, Offsets> owned, long elapsedMs) {
        Map<Integer, List<TopicPartition>> tasks = owned.keySet().stream()
                .collect(Collectors.groupingBy(TopicPartition::partition, TreeMap::new, Collectors.toList()));
        commits.keySet().retainAll(tasks.keySet());
        openTransactions.keySet().retainAll(owned.keySet());
        List<String> stalls = new ArrayList<>();
        owned.forEach((partition, at) -> {
            if (hasStalled(openTransactions, partition, at.stable < at.end, at.stable, elapsedMs)) {
                stalls.add("a transaction that stays open at offset " + at.stable + " of " + partition
                        + " holds back the input behind it; morse doctor says whether it hangs");
            }
        });
        // A task takes its topics in the order of their timestamps, so one of them alone may rightly wait for long.
        tasks.forEach((task, partitions) -> {
            Map<TopicPartition, Offsets> offsets = new HashMap<>(owned);
            offsets.keySet().retainAll(Set.copyOf(partitions));
            long committed =
                    offsets.values().stream().mapToLong(Offsets::committed).sum();
            offsets.entrySet().removeIf(each -> !lags(each.getKey(), each.getValue()));
            if (hasStalled(commits, task, !offsets.isEmpty(), committed, elapsedMs)) {
                offsets.entrySet().stream()
                        .filter(each -> isInput(each.getKey(), each.getValue()))
                        .findFirst()
                        .ifPresentOrElse(
                                each -> stalls.add(each.getKey() + " has input, and nothing has been committed for "
                                        + stallMs / 1000 + " s; see the log, and run morse doctor"),
                                () -> commits.remove(task));
            }
        });
        return stalls.stream().findFirst();
    }

    private boolean lags(TopicPartition partition, Offsets at) {
        return at.stable > Math.max(at.committed, emptyUpTo.getOrDefault(partition, 0L));
    }

    private boolean isInput(TopicPartition partition, Offsets at) {
        boolean isInput = holdsRecords.test(partition, at);
        if (!isInput) {
            emptyUpTo.put(partition, at.stable);
        }
        return isInput;
    }

    private <K> boolean hasStalled(Map<K, Standstill> known, K key, boolean shouldMove, long value, long elapsedMs) {
        Standstill before = known.remove(key);
        long millis = before != null && before.value == value ? before.millis + elapsedMs : 0;
        if (shouldMove) {
            known.put(key, new Standstill(value, millis));
        }
        return shouldMove && millis >= stallMs;
    }
}
