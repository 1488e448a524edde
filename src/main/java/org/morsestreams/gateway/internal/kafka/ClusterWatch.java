package org.morsestreams.gateway.internal.kafka;

import org.apache.kafka.common.ClusterResource;
import org.apache.kafka.common.ClusterResourceListener;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A producer's serializer of keys, which Kafka also tells the cluster's id. Another cluster at the same address, as
 * after a restart without stored data, takes records whose schema ids and network nobody knows.
 */
final class ClusterWatch extends StringSerializer implements ClusterResourceListener {
    private volatile @Nullable String firstId;
    private volatile boolean wasReplaced;

    @Override
    public void onUpdate(ClusterResource cluster) {
        String id = cluster.clusterId();
        if (firstId == null) {
            firstId = id;
        } else if (id != null && !id.equals(firstId)) {
            wasReplaced = true;
        }
    }

    void requireSameCluster() {
        if (wasReplaced) {
            throw new IllegalStateException(
                    "Kafka has come back as another cluster, without its data; start again, and set the network up anew");
        }
    }
}
