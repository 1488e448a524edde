package org.morsestreams.cli.internal.command;

import java.util.Map;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.cli.internal.report.TopicPlanReport;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.topics.TopicPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code morse topics}. */
@Command(
        name = "topics",
        customSynopsis = "morse topics [OPTION...]",
        description = "Print the topics and ACLs that the service needs under its settings. It connects to nothing.",
        footer = {
            "  morse topics",
            "  morse topics --config morse.properties --format commands --principal User:morse > create.sh"
        })
@SuppressWarnings("NullAway.Init")
public final class TopicsCommand implements Subcommand {
    enum Format {
        TEXT,
        COMMANDS,
        JSON
    }

    @Option(
            names = "--format",
            paramLabel = "FORM",
            description = "text (the default) for tables, commands for a shell script of Kafka's tools, or json.")
    Format format = Format.TEXT;

    @Option(names = "--principal", paramLabel = "NAME", description = "Who gets the ACLs. Default: User:morse.")
    String principal = "User:morse";

    @Mixin
    ServiceOptions service;

    @Override
    public void run(Invocation call) {
        Map<String, Object> given = service.settings(call.environment());
        // The settings are checked as a whole, but no registry is asked.
        given.putIfAbsent(ServiceOptions.REGISTRY, "http://127.0.0.1");
        TopicPlan plan = new TopicPlan(new ServiceConfig(given, EventSerdes.from(given)));
        TopicPlanReport report = new TopicPlanReport(plan, principal, call.terminal());
        switch (format) {
            case TEXT -> report.printTables();
            case COMMANDS ->
                report.printCommands(String.valueOf(given.getOrDefault(ServiceOptions.BROKERS, "localhost:9092")));
            case JSON -> report.printJson();
        }
    }
}
