package org.morsestreams.cli.internal.command;

import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code morse delete}. */
@Command(
        name = "delete",
        customSynopsis = "morse delete ID [OPTION...]",
        description = {
            "Remove a complex or sensor network from a running service.",
            "Its spots end. The command returns once the id is free to be used afresh.",
            "Without addresses, it looks where serve --embedded listens by default."
        },
        footer = "  morse delete hall")
@SuppressWarnings("NullAway.Init")
public final class DeleteCommand implements Subcommand {
    @Parameters(paramLabel = "ID", description = "The complex. One that is not in use is no error.")
    String id;

    @Mixin
    ServiceOptions service;

    @Override
    public void run(Invocation call) {
        MorseSettings settings = LocalStack.unlessAddressed(service.settings(call.environment()));
        call.terminal().progress("Deleting");
        try (MorseClient client = MorseClient.connect(settings)) {
            client.delete(id);
        }
        call.terminal().note("the id is free");
    }
}
