package org.morsestreams.cli.internal.command;

import java.util.Map;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.doctor.Diagnosis;
import org.morsestreams.cli.internal.doctor.KafkaChecks;
import org.morsestreams.cli.internal.doctor.RegistryChecks;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.io.Messages;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.streams.internal.config.ServiceConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code morse doctor}. */
@Command(
        name = "doctor",
        customSynopsis = "morse doctor [OPTION...]",
        description = {
            "Check a cluster and a registry with the service's settings, and change nothing.",
            "Without addresses, it looks where serve --embedded listens by default. A fault gives exit status 1."
        },
        footer = {
            "  morse doctor --config morse.properties",
            "  morse doctor --bootstrap-server kafka:9092 --schema-registry-url http://registry:8081"
        })
@SuppressWarnings("NullAway.Init")
public final class DoctorCommand implements Subcommand {
    @Mixin
    ServiceOptions service;

    @Override
    public void run(Invocation call) throws InterruptedException {
        Map<String, Object> given = service.settings(call.environment());
        MorseSettings settings = LocalStack.unlessAddressed(given);
        ServiceConfig config = new ServiceConfig(given, settings.serdes());
        Diagnosis diagnosis = new Diagnosis(call.terminal());
        KafkaChecks.run(config, diagnosis);
        RegistryChecks.run(config, diagnosis);
        if (diagnosis.faults() > 0) {
            throw new IllegalStateException("found " + Messages.count(diagnosis.faults(), "fault", "faults"));
        }
    }
}
