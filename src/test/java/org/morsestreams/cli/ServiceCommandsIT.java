package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.cli.Program.morse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** serve, run and watch as processes that talk to each other. */
class ServiceCommandsIT {
    private static final String SECRET = "not-for-the-log";
    private static Program service;

    @TempDir
    Path folder;

    @BeforeAll
    static void startService() {
        service = Program.serve(
                Map.of("MORSE_LIMIT_CELLS", "1000", "MORSE_BASIC_AUTH_USER_INFO", "ann:" + SECRET), "--verbose");
    }

    @AfterAll
    static void sigtermEndsItCleanlyAndNoSecretWasLogged() {
        Outcome outcome = service.terminate().succeeded();
        assertThat(outcome.out()).hasLineCount(3).contains("Live page:");
        assertThat(outcome.err()).contains(" INFO ").doesNotContain(SECRET);
    }

    @Test
    void aMeshThatIsSentAgainGetsTheNextRevisionAndWatchSeesBoth() {
        String file = Samples.zigzag(folder);
        Outcome first =
                morse("run", file, "--format", "json", service.addresses()).succeeded();
        assertThat(first).isEqualTo(Outcome.of("analyze", file, "--format", "json"));

        try (Program later = Program.start(Map.of(), "watch", "--id", "zigzag", service.addresses());
                Program all = Program.start(
                        Map.of(),
                        "watch",
                        "--id",
                        "zigzag",
                        "--from-beginning",
                        "--format",
                        "json",
                        service.addresses())) {
            later.await("watching");
            Outcome second = morse("run", file, "--format", "json", "--persistence", 3, service.addresses());
            assertThat(second.succeeded().err()).contains("revision 1");
            assertThat(second.out())
                    .isEqualTo(Outcome.of("analyze", file, "--format", "json", "--persistence", 3, "--revision", 1)
                            .out());

            later.await("done: minima 2, maxima 1");
            assertThat(later.terminate().succeeded().out()).doesNotContain("minima 3");
            List<String> both = (first.out() + second.out()).lines().toList();
            both.forEach(line -> all.await(Pattern.quote(line)));
            assertThat(all.terminate().out().lines()).containsExactlyInAnyOrderElementsOf(both);
        }
        Outcome.of("run", file, "--revision", 1, service.addresses()).failed(2, "higher --revision");
    }

    @Test
    void readingsThatAreSentAgainGetAFreshIdOrARefusal() {
        List<String> network = Samples.network(folder, "");
        Outcome.of("run", network, service.addresses()).succeeded();
        Outcome again = Outcome.of("run", network, service.addresses()).succeeded();
        assertThat(again.err()).contains("this run is 'yard-");
        assertThat(again.out()).contains("3 frames");
        Outcome refused = Outcome.of("run", network, "--id", "yard", service.addresses());
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        // The first two say how the table was read.
        assertThat(refused.err().lines().skip(2)).singleElement().asString().contains("windows have closed");
    }

    @Test
    void theServicesRefusalIsBadInput() {
        morse("run", Samples.grid(folder, 20), service.addresses()).failed(2, "morse.limit.cells");
    }

    @Test
    void aWrongSettingOrAnAbsentBrokerGetsOneLine() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + mute.getLocalPort();
            List<String> nowhere = List.of("--bootstrap-server", address, "--schema-registry-url", "http://" + address);
            Map<String, String> impatient = Map.of("MORSE_TIMEOUT_STARTUP_MS", "2000");
            try (Program serve = Program.start(impatient, "serve", nowhere);
                    Program run = Program.start(impatient, "run", Samples.zigzag(folder), nowhere)) {
                Program.start(Map.of("MORSE_PARTITIONS", "few"), "serve", nowhere)
                        .finish()
                        .failed(2, "morse.partitions");
                Program.start(Map.of("MORSE_COMMIT_INTERVAL_MS", "soon"), "serve", nowhere)
                        .finish()
                        .failed(2, "commit.interval.ms");
                morse("serve", "--embedded", "--registry-port", mute.getLocalPort(), "--kafka-port", 0)
                        .failed(2, String.valueOf(mute.getLocalPort()));
                serve.finish().failed(1, address);
                run.finish().failed(1, address);
            }
        }
    }
}
