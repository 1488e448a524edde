package org.morsestreams.production;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.morsestreams.SharedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.streams.MorseSettings;

/** Service instances, each a process on loopback, on one broker and registry. */
final class Cluster implements AutoCloseable {
    static final String READY = "morse: ready";
    private static final int PARTITIONS = 6;

    final MorseSettings settings;

    /** The variables that lead an instance to this cluster. */
    final Map<String, String> addresses;

    private final Path folder;
    private final List<Node> instances = new ArrayList<>();
    private final Admin admin;

    Cluster(Path folder, String brokers, String registryUrl, String prefix) {
        this.folder = folder;
        addresses = Map.of(
                "MORSE_BOOTSTRAP_SERVERS",
                brokers,
                "MORSE_SCHEMA_REGISTRY_URL",
                registryUrl,
                "MORSE_TOPIC_PREFIX",
                prefix);
        settings = MorseSettings.from(Map.of(
                "bootstrap.servers",
                brokers,
                "schema.registry.url",
                registryUrl,
                "morse.topic.prefix",
                prefix,
                "morse.registry.timeout.ms",
                30_000));
        admin = Admin.create(settings.clientProperties());
    }

    /** On the {@link SharedStack}. */
    Cluster(Path folder, String prefix) {
        this(folder, SharedStack.get().bootstrapServers(), SharedStack.get().registryUrl(), prefix);
    }

    /** A static member takes its own place after a kill; the partitions of any other move to the survivors. */
    Node addInstance(String name, boolean isStatic) {
        return addInstance(name, isStatic ? Map.of("MORSE_GROUP_INSTANCE_ID", name) : Map.of());
    }

    Node addInstance(String name, Map<String, String> overrides) {
        Map<String, String> environment = new HashMap<>(addresses);
        environment.put("MORSE_STATE_DIR", folder.resolve(name).toString());
        environment.put("MORSE_CLIENT_ID", name);
        environment.put("MORSE_HTTP_PORT", "0");
        environment.putAll(overrides);
        Node instance = Node.morse(name, environment, "serve");
        instances.add(instance);
        return instance;
    }

    boolean hasLogged(String text) throws IOException {
        for (Node instance : instances) {
            if (instance.output().contains(text)) {
                return true;
            }
        }
        return false;
    }

    void wipeState(Node instance) throws IOException {
        Utils.delete(folder.resolve(instance.name()).toFile());
    }

    /** The instance that works on a complex, unless the group is rebalancing. */
    Optional<Node> ownerOf(String complexId) throws InterruptedException {
        int index = Utils.toPositive(Utils.murmur2(complexId.getBytes(UTF_8))) % PARTITIONS;
        TopicPartition partition = new TopicPartition(settings.topics().of(ComplexSeal.class), index);
        return stableGroup().stream()
                .flatMap(group -> group.members().stream())
                .filter(member -> member.assignment().topicPartitions().contains(partition))
                .flatMap(member ->
                        instances.stream().filter(node -> member.clientId().startsWith(node.name() + "-")))
                .findAny();
    }

    ConsumerGroupDescription group() throws InterruptedException, ExecutionException {
        String id = settings.topics().prefix() + "streams";
        return admin.describeConsumerGroups(List.of(id)).all().get().get(id);
    }

    private Optional<ConsumerGroupDescription> stableGroup() throws InterruptedException {
        try {
            return Optional.of(group()).filter(group -> group.groupState() == GroupState.STABLE);
        } catch (ExecutionException coordinatorIsAway) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        admin.close();
        instances.forEach(Node::close);
    }
}
