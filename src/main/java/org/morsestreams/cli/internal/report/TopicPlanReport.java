package org.morsestreams.cli.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.streams.internal.topics.NeededTopic;
import org.morsestreams.streams.internal.topics.TopicPlan;
import org.morsestreams.streams.internal.topics.TopicPlan.Acl;

/** The topics and ACLs that the service needs, for a person, a shell or a program. */
public final class TopicPlanReport {
    private final TopicPlan plan;
    private final String principal;
    private final Terminal terminal;

    public TopicPlanReport(TopicPlan plan, String principal, Terminal terminal) {
        this.plan = plan;
        this.principal = principal;
        this.terminal = terminal;
    }

    public void printTables() {
        Columns topics = new Columns("llrrl").row("topic", "role", "partitions", "replicas", "settings");
        for (NeededTopic topic : plan.topics()) {
            topics.row(
                    topic.name(),
                    lower(topic.role()) + (topic.optional() ? ", for spots only" : ""),
                    String.valueOf(plan.partitions()),
                    plan.replicas().map(String::valueOf).orElse("default"),
                    Stream.concat(
                                    pairs(topic.settings()),
                                    pairs(topic.newerSettings()).map(pair -> "[" + pair + "]"))
                            .collect(Collectors.joining(" ")));
        }
        terminal.print("Topics. Leave out a setting in brackets if the broker refuses it.");
        topics.print(terminal);
        Columns acls = new Columns("lll").row("resource", "name", "operations");
        for (Acl acl : plan.acls()) {
            acls.row(
                    lower(acl.resource().resourceType()),
                    acl.resource().name() + (acl.resource().patternType() == PatternType.PREFIXED ? "*" : ""),
                    acl.operations().stream().map(TopicPlanReport::spelled).collect(Collectors.joining(", ")));
        }
        terminal.print("");
        terminal.print("ACLs of " + principal + ". Producers, and serve --http-write, need Write on the input topics.");
        acls.print(terminal);
    }

    public void printCommands(String brokers) {
        terminal.print("#!/bin/sh");
        terminal.print(
                "# Arguments, such as --command-config admin.properties, go to each tool. SUFFIX=.sh for Apache's archive.");
        terminal.print("set -e");
        String tool = "\"kafka-%s${SUFFIX:-}\" \"$@\" --bootstrap-server %s ";
        for (NeededTopic topic : plan.topics()) {
            terminal.print(tool.formatted("topics", quoted(brokers)) + "--create --if-not-exists --topic "
                    + quoted(topic.name())
                    + " --partitions " + plan.partitions()
                    + plan.replicas()
                            .map(replicas -> " --replication-factor " + replicas)
                            .orElse("")
                    + pairs(topic.settings())
                            .map(pair -> " --config " + quoted(pair))
                            .collect(Collectors.joining()));
        }
        terminal.print("# Older brokers refuse these, and the service runs without.");
        for (NeededTopic topic : plan.topics()) {
            pairs(topic.newerSettings())
                    .forEach(pair -> terminal.print(tool.formatted("configs", quoted(brokers)) + "--alter --topic "
                            + quoted(topic.name()) + " --add-config " + quoted(pair) + " || true"));
        }
        terminal.print("# For a cluster with an authorizer.");
        for (Acl acl : plan.acls()) {
            terminal.print(
                    tool.formatted("acls", quoted(brokers)) + "--add --allow-principal " + quoted(principal) + " --"
                            + lower(acl.resource().resourceType()) + " "
                            + quoted(acl.resource().name())
                            + " --resource-pattern-type " + lower(acl.resource().patternType())
                            + acl.operations().stream()
                                    .map(operation -> " --operation " + spelled(operation))
                                    .collect(Collectors.joining()));
        }
    }

    public void printJson() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        ArrayNode topics = document.putArray("topics");
        for (NeededTopic topic : plan.topics()) {
            ObjectNode entry = topics.addObject()
                    .put("name", topic.name())
                    .put("role", lower(topic.role()))
                    .put("optional", topic.optional())
                    .put("partitions", plan.partitions())
                    .put("replicas", plan.replicas().orElse(null));
            topic.settings().forEach(entry.putObject("settings")::put);
            topic.newerSettings().forEach(entry.putObject("optionalSettings")::put);
        }
        ArrayNode acls = document.putArray("acls");
        for (Acl acl : plan.acls()) {
            ArrayNode operations = acls.addObject()
                    .put("principal", principal)
                    .put("resourceType", acl.resource().resourceType().name())
                    .put("name", acl.resource().name())
                    .put("patternType", acl.resource().patternType().name())
                    .putArray("operations");
            acl.operations().forEach(operation -> operations.add(operation.name()));
        }
        terminal.print(document.toString());
    }

    private static Stream<String> pairs(Map<String, String> settings) {
        return settings.entrySet().stream().map(setting -> setting.getKey() + "=" + setting.getValue());
    }

    /** As Kafka's tools write it: DescribeConfigs. */
    private static String spelled(AclOperation operation) {
        return Stream.of(operation.name().split("_"))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As one word of a POSIX shell. */
    private static String quoted(String word) {
        return word.matches("[\\w.,:=/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
