package org.morsestreams.cli.internal.doctor;

import org.morsestreams.registry.internal.RegistryProbe;
import org.morsestreams.registry.internal.RegistryProbe.Finding;
import org.morsestreams.registry.internal.RegistryProbe.Verdict;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;

/** Whether the registry answers, and has what the service needs to read and write each topic. */
public final class RegistryChecks {
    private RegistryChecks() {}

    public static void run(ServiceConfig config, Diagnosis diagnosis) {
        if (!(config.serdes() instanceof RegistryProbe probe)) {
            diagnosis.warn("registry", "not checked, since morse.serde.class talks to it in its own way");
            return;
        }
        Finding login = probe.checkLogin();
        report("registry", login.verdict(), login.text(), diagnosis);
        if (login.verdict() == Verdict.FAULT) {
            return;
        }
        for (TopicKind kind : TopicKind.values()) {
            String topic = config.topics().of(kind);
            Finding schema = TopicKind.INPUTS.contains(kind)
                    ? probe.checkReading(topic, kind.type())
                    : probe.checkWriting(topic, kind.type());
            boolean excused = schema.verdict() == Verdict.FAULT && TopicKind.SPOT_OUTPUTS.contains(kind);
            report("schemas", excused ? Verdict.WARNING : schema.verdict(), schema.text(), diagnosis);
        }
    }

    private static void report(String check, Verdict verdict, String text, Diagnosis diagnosis) {
        switch (verdict) {
            case PASS -> diagnosis.pass(check, text);
            case WARNING -> diagnosis.warn(check, text);
            case FAULT -> diagnosis.fault(check, text);
        }
    }
}
