package org.morsestreams.cli.internal.doctor;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.SupportedVersionRange;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.server.common.MetadataVersion;
import org.morsestreams.io.Messages;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.kafka.AdminCalls;
import org.morsestreams.streams.internal.kafka.HangingTransactions;
import org.morsestreams.streams.internal.topics.ClusterTopics;
import org.morsestreams.streams.internal.topics.NeededTopic.Role;
import org.morsestreams.streams.internal.topics.TopicPlan;
import org.morsestreams.streams.internal.topics.TopicSetup;

/** Whether a cluster is one that the service can work on, and whether it is doing so. It only asks. */
public final class KafkaChecks {
    private interface Check {
        void run() throws InterruptedException, ExecutionException;
    }

    private final ServiceConfig config;
    private final TopicPlan plan;
    private final Admin admin;
    private final Diagnosis diagnosis;

    private KafkaChecks(ServiceConfig config, Admin admin, Diagnosis diagnosis) {
        this.config = config;
        this.plan = new TopicPlan(config);
        this.admin = admin;
        this.diagnosis = diagnosis;
    }

    public static void run(ServiceConfig config, Diagnosis diagnosis) throws InterruptedException {
        try (Admin admin = Admin.create(config.adminProperties())) {
            KafkaChecks checks = new KafkaChecks(config, admin, diagnosis);
            checks.attempt("kafka", checks::all);
        }
    }

    /** A check that fails is a fault, and the next one still runs. */
    private void attempt(String name, Check check) throws InterruptedException {
        try {
            check.run();
        } catch (ExecutionException | KafkaException e) {
            Throwable cause = e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e;
            if (cause instanceof TimeoutException) {
                diagnosis.fault(name, TopicSetup.noAnswer(config) + ", and the brokers' advertised.listeners");
            } else if (cause instanceof AuthenticationException) {
                diagnosis.fault(
                        "login", cause.getMessage() + "; check security.protocol and the sasl. and ssl. settings");
            } else if (cause instanceof AuthorizationException) {
                diagnosis.fault(name, cause.getMessage() + "; morse topics prints the ACLs that are needed");
            } else {
                diagnosis.fault(name, cause.getMessage() + "; --verbose shows more");
            }
        }
    }

    private void all() throws InterruptedException {
        Collection<Node> brokers = await(admin.describeCluster().nodes());
        diagnosis.pass(
                "kafka",
                Messages.count(brokers.size(), "broker", "brokers") + " at "
                        + config.given().get("bootstrap.servers"));
        diagnosis.pass("login", "accepted over " + config.given().getOrDefault("security.protocol", "PLAINTEXT"));
        Map<String, String> settings = settingsOf(brokers.iterator().next());
        attempt("version", () -> version(settings, brokers.size()));
        attempt("transactions", () -> transactionLog(settings, brokers.size()));
        ClusterTopics topics = new ClusterTopics(plan, admin);
        attempt("topics", () -> topics(topics));
        diagnosis.judge("rights", topics.rightsProblems(), "none is lacking on the topics that exist");
        attempt("rights", this::transactionalIds);
        attempt("lag", () -> lag(topics));
        attempt("transactions", () -> hanging(topics));
    }

    /** Brokers tell no version, only the newest level of metadata that they know. */
    private void version(Map<String, String> settings, int brokers) {
        SupportedVersionRange levels = await(admin.describeFeatures().featureMetadata())
                .supportedFeatures()
                .get(MetadataVersion.FEATURE_NAME);
        if (levels == null) {
            diagnosis.warn("version", "the broker does not tell; it needs transactions, as Kafka has them since 2.5");
            return;
        }
        String release = Arrays.stream(MetadataVersion.VERSIONS)
                .filter(known -> known.featureLevel() == levels.maxVersion())
                .map(MetadataVersion::shortVersion)
                .findAny()
                .orElse("with metadata level " + levels.maxVersion());
        diagnosis.pass("version", "Kafka " + release);
        boolean isEmbedded = String.valueOf(Integer.MAX_VALUE).equals(settings.get("broker.session.timeout.ms"));
        if (brokers == 1 && !isEmbedded && List.of("4.3", "4.4").contains(release)) {
            diagnosis.warn(
                    "version",
                    "a single node of this version can lose a transaction's markers after a crash; see docs/brokers.md");
        }
    }

    /** Empty where the login may not read them, which the service does not need. */
    private Map<String, String> settingsOf(Node broker) {
        try {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.BROKER, broker.idString());
            return AdminCalls.settings(
                    admin.describeConfigs(List.of(resource)).values().get(resource));
        } catch (ApiException refused) {
            return Map.of();
        }
    }

    /** Kafka makes these topics at their first use, and with too few brokers never can. */
    private void transactionLog(Map<String, String> settings, int brokers) {
        Set<String> existing = await(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        new TreeMap<>(Map.of(
                        "__transaction_state", "transaction.state.log.replication.factor",
                        "__consumer_offsets", "offsets.topic.replication.factor"))
                .forEach((topic, setting) -> {
                    int replicas = Integer.parseInt(settings.getOrDefault(setting, "1"));
                    if (!existing.contains(topic) && replicas > brokers) {
                        diagnosis.fault(
                                "transactions",
                                "the brokers' " + setting + " is " + replicas + ", so Kafka cannot create " + topic
                                        + "; lower it to " + brokers + ", or add brokers");
                    }
                });
    }

    private void topics(ClusterTopics topics) {
        if (!topics.missing().isEmpty()) {
            diagnosis.judge(
                    "topics",
                    topics.creationProblems(),
                    "the service will create " + String.join(", ", ClusterTopics.names(topics.missing())));
        }
        diagnosis.judge("topics", topics.settingsProblems(), "no setting of those that exist loses or blocks data");
    }

    private void transactionalIds() {
        String prefix = config.applicationId() + "-";
        try {
            await(admin.describeTransactions(List.of(prefix + "doctor")).all());
        } catch (TransactionalIdNotFoundException allowedToAsk) {
            diagnosis.pass(
                    "rights",
                    "the transactional ids " + prefix + "* may be described; Kafka does not tell who may write");
        }
    }

    private void lag(ClusterTopics topics) {
        String group = config.applicationId();
        int members;
        try {
            ConsumerGroupDescription described = await(admin.describeConsumerGroups(
                            List.of(group), new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                    .describedGroups()
                    .get(group));
            members = described.members().size();
            Set<AclOperation> allowed = described.authorizedOperations();
            if (allowed != null && !allowed.isEmpty() && !allowed.contains(AclOperation.READ)) {
                diagnosis.fault("rights", "this login may not join the group " + group + "; allow READ on it");
            }
        } catch (GroupIdNotFoundException e) {
            diagnosis.pass("lag", "the group " + group + " has not run yet");
            return;
        }
        List<TopicPartition> inputs = topics.partitionsOf(topic -> topic.role() == Role.INPUT);
        Map<TopicPartition, Long> committed = AdminCalls.committed(admin, group);
        Map<TopicPartition, Long> starts =
                AdminCalls.offsets(admin, inputs, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> ends =
                AdminCalls.offsets(admin, inputs, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        long lag = 0;
        for (TopicPartition input : inputs) {
            long start = starts.getOrDefault(input, 0L);
            long next = committed.getOrDefault(input, start);
            lag += Math.max(0, ends.getOrDefault(input, 0L) - Math.max(start, next));
            if (next < start) {
                diagnosis.fault(
                        "lag",
                        "Kafka deleted offsets " + next + " to " + (start - 1) + " of " + input
                                + " unread; send that input again, and raise the topic's retention");
            }
        }
        String state = Messages.count(lag, "input offset is", "input offsets are") + " unread, with "
                + Messages.count(members, "stream thread", "stream threads") + " in the group " + group;
        if (members == 0 && lag > 0) {
            diagnosis.warn("lag", state + "; start the service");
        } else {
            diagnosis.pass("lag", state);
        }
    }

    private void hanging(ClusterTopics topics) throws InterruptedException, ExecutionException {
        List<TopicPartition> readable = topics.partitionsOf(topic -> topics.allows(topic, AclOperation.READ));
        List<HangingTransactions.Open> hanging = HangingTransactions.find(admin, readable);
        for (HangingTransactions.Open open : hanging) {
            diagnosis.fault(
                    "transactions",
                    "no coordinator that this login may ask knows " + open
                            + "; if kafka-transactions find-hanging agrees, run kafka-transactions abort --topic "
                            + open.partition().topic() + " --partition "
                            + open.partition().partition() + " --start-offset " + open.firstOffset());
        }
        if (hanging.isEmpty()) {
            diagnosis.pass(
                    "transactions",
                    "none hangs in the " + readable.size() + " of "
                            + topics.partitionsOf(any -> true).size() + " partitions that this login may read");
        }
    }
}
