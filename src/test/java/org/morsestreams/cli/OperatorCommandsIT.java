package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.SecuredBroker;
import org.morsestreams.SharedStack;
import org.morsestreams.embedded.EmbeddedBroker;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.embedded.MarkerLoss;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.production.Clients;
import org.morsestreams.production.Node;
import org.morsestreams.production.Workload;
import org.morsestreams.streams.MorseSettings;

/** {@code topics} and {@code doctor}, and the service on topics that were made for it, under a real authorizer. */
@Timeout(300)
class OperatorCommandsIT {
    @TempDir
    Path folder;

    /** Does as an administrator what {@code morse topics} says, leaving out the names and operations that match. */
    private static Map<String, String> provision(String prefix, String leftOut) throws Exception {
        Map<String, String> environment = SecuredBroker.environment("service", prefix);
        JsonNode plan = Outcome.with(environment, false, "topics", "--format=json", "--principal=User:service")
                .events()
                .get(0);
        List<NewTopic> topics = new ArrayList<>();
        for (JsonNode topic : plan.get("topics")) {
            Map<String, String> settings = new HashMap<>();
            Stream.of("settings", "optionalSettings")
                    .forEach(part -> topic.get(part).forEachEntry((name, value) -> settings.put(name, value.asText())));
            topics.add(new NewTopic(
                            topic.get("name").asText(), topic.get("partitions").asInt(), (short) 1)
                    .configs(settings));
        }
        topics.removeIf(topic -> topic.name().matches(leftOut));
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode acl : plan.get("acls")) {
            ResourcePattern resource = new ResourcePattern(
                    ResourceType.valueOf(acl.get("resourceType").asText()),
                    acl.get("name").asText(),
                    PatternType.valueOf(acl.get("patternType").asText()));
            acl.get("operations")
                    .forEach(operation -> acls.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    acl.get("principal").asText(),
                                    "*",
                                    AclOperation.valueOf(operation.asText()),
                                    AclPermissionType.ALLOW))));
        }
        acls.removeIf(acl -> acl.pattern().name().matches(leftOut)
                || acl.entry().operation().name().matches(leftOut));
        try (Admin admin = Admin.create(SecuredBroker.settings("admin"))) {
            admin.createAcls(acls).all().get();
            admin.createTopics(topics).all().get();
            // The broker applies changes in order, so it has the ACLs by then.
            Node.await(
                    "the topics",
                    () -> admin.listTopics()
                            .names()
                            .get()
                            .containsAll(topics.stream().map(NewTopic::name).toList()));
        }
        return environment;
    }

    private static Outcome doctor(Map<String, String> environment) {
        return Outcome.with(environment, false, "doctor");
    }

    private Outcome runWithSpots(String prefix) {
        return Outcome.with(
                SecuredBroker.environment("admin", prefix),
                false,
                "run",
                Samples.network(folder, ""),
                "--persistence=5",
                "--spots",
                "--format=json");
    }

    @Test
    void theServiceNeedsNothingButWhatTopicsPrints() throws Exception {
        Map<String, String> environment = provision("planned.", "");
        assertThat(doctor(environment).succeeded().out())
                .contains("Kafka 4.4", "accepted over SASL_SSL")
                .doesNotContainPattern("warning +(topics|rights)");
        Map<String, Object> settings = SecuredBroker.settings("admin");
        settings.put("schema.registry.url", SharedStack.get().registryUrl());
        settings.put("morse.topic.prefix", "planned.");
        environment.put("MORSE_TIMEOUT_STALL_MS", "20000");
        environment.put("MORSE_GROUP_INSTANCE_ID", "static");
        try (Program service = Program.start(environment, "serve");
                Clients clients = new Clients(MorseSettings.from(settings))) {
            service.await("morse: ready");
            assertThat(runWithSpots("planned.").events("SpotEvent")).isNotEmpty();
            List<SpecificRecord> rerouted = new ArrayList<>();
            Workload.grid("rerouted", 4, null, 6, new Random(1)).forEachRecord(rerouted::add);
            clients.scatter(rerouted);
            clients.await(FrameSummary.class, 3 + 6);
            assertThat(doctor(environment).succeeded().out()).contains("1 stream thread in the group", "none hangs");
            assertThat(service.terminate().succeeded().err())
                    .doesNotContain("ERROR", "TopicSetup", "Not ready", "uthoriz");
        }
    }

    @Test
    void withOnlyTheTopicsAndRightsOfTheFirstReleaseItSaysSoOnceAndRuns() throws Exception {
        Map<String, String> environment = provision("upgraded.", ".*spots|DESCRIBE_CONFIGS");
        assertThat(doctor(environment).succeeded().out()).containsPattern("warning +rights +topics upgraded.spots");
        try (Program service = Program.start(environment, "serve")) {
            service.await("morse: ready");
            Outcome.with(SecuredBroker.environment("admin", "upgraded."), false, "run", Samples.zigzag(folder))
                    .succeeded();
            assertThat(runWithSpots("upgraded.").err()).contains("upgraded.spots");
            assertThat(service.terminate().succeeded().err()).containsOnlyOnce("the settings cannot be read");
        }
    }

    @Test
    void aMissingRightOrTopicIsNamed() throws Exception {
        Map<String, String> environment = provision("lacking.", "lacking.features|lacking.streams-?");
        Outcome doctor = doctor(environment);
        assertThat(doctor.status()).isEqualTo(1);
        assertThat(doctor.out().lines().filter(line -> line.startsWith("FAULT")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("lacking.features", "WRITE"),
                        line -> assertThat(line).containsIgnoringCase("transactional"),
                        line -> assertThat(line).containsIgnoringCase("group"));
        Program.start(environment, "serve").finish().failed(1, "lacking.features", "morse topics");
    }

    @Test
    void aWrongPasswordAndASilentRegistryAreTwoFaults() throws Exception {
        Map<String, String> environment = SecuredBroker.environment("service", "refused.");
        environment.put("MORSE_SASL_JAAS_CONFIG", SecuredBroker.login("service", "a-wrong-password"));
        environment.put("MORSE_REGISTRY_TIMEOUT_MS", "200");
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            environment.put("MORSE_SCHEMA_REGISTRY_URL", "http://127.0.0.1:" + mute.getLocalPort());
            Outcome doctor = doctor(environment);
            assertThat(doctor.out())
                    .matches("FAULT +login .*\nFAULT +registry .*\n")
                    .doesNotContain("a-wrong-password");
            assertThat(doctor.err()).contains("found 2 faults");
        }
    }

    @Test
    void theDoctorFindsACompactedInputAndAHangingTransactionAndCreatesNothing() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(null, 0);
                EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
                KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", "feed"),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            admin.createTopics(List.of(
                            new NewTopic("morse.seals", 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("morse.seals", new byte[1], new byte[1]))
                    .get();
            new MarkerLoss(broker, admin).during("feed", producer::commitTransaction, "morse.seals");

            Outcome doctor = Outcome.of(
                    "doctor", "--bootstrap-server", broker.bootstrapServers(), "--schema-registry-url", registry.url());
            assertThat(doctor.out())
                    .contains("will create morse.simplices", "abort --topic morse.seals --partition 0 --start-offset 0")
                    .containsPattern("FAULT +topics +topic morse.seals: cleanup.policy=compact");
            assertThat(doctor.err()).contains("found 2 faults");
            assertThat(admin.listTopics().names().get()).containsExactly("morse.seals");
            assertThat(registry.url())
                    .satisfies(url -> assertThat(
                                    URI.create(url + "/subjects").toURL().openStream())
                            .hasContent("[]"));
        }
    }

    /** Kafka's tools are stood in for by scripts that print their arguments, one a line. */
    @Test
    void theCommandsKeepAPrincipalAsOneWord() throws Exception {
        String principal = "User:CN=it's $(echo me), O=a;b";
        for (String tool : List.of("kafka-topics", "kafka-configs", "kafka-acls")) {
            assertThat(Files.writeString(folder.resolve(tool), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n")
                            .toFile()
                            .setExecutable(true))
                    .isTrue();
        }
        Path script = Files.writeString(
                folder.resolve("create.sh"),
                Outcome.of("topics", "--format=commands", "--principal", principal)
                        .succeeded()
                        .out());
        Outcome run = new Program(Path.of("/bin/sh"), Map.of("PATH", folder.toString()), script)
                .finish()
                .succeeded();
        assertThat(run.out().lines())
                .containsSequence(
                        "--allow-principal",
                        principal,
                        "--transactional-id",
                        "morse.streams-",
                        "--resource-pattern-type",
                        "prefixed")
                .containsSequence(
                        "--topic",
                        "morse.streams-chunks-changelog",
                        "--partitions",
                        "6",
                        "--config",
                        "cleanup.policy=compact");
        assertThat(Outcome.of("topics").succeeded().out())
                .containsPattern("morse.rerouted +rerouted +6 +default .*max.message.bytes=4259840");
    }
}
