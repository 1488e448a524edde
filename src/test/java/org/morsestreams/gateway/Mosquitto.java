package org.morsestreams.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.morsestreams.Ports;
import org.morsestreams.Waiting;

/** A real MQTT broker on loopback, with a login, a plain port, and a TLS port that asks for a certificate. */
public final class Mosquitto implements AutoCloseable {
    public static final String USER = "feed";
    public static final String PASSWORD = "0pen-sesame";

    public final int port = Ports.free();
    public final int tlsPort = Ports.free();

    /** Signed by itself for 127.0.0.1, and so the authority, the broker's certificate and a client's. */
    public final Path certificate;

    public final Path key;
    private final Path folder;
    private Process process;

    public Mosquitto(Path folder) throws Exception {
        this.folder = folder;
        certificate = folder.resolve("cert.pem");
        key = folder.resolve("key.pem");
        run(
                "",
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=broker"
                        + " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem");
        run("", "mosquitto_passwd -b -c logins " + USER + " " + PASSWORD);
        Files.writeString(
                folder.resolve("mosquitto.conf"), """
                user %s
                password_file logins
                persistence true
                autosave_interval 1
                autosave_on_changes true
                log_type all
                listener %d 127.0.0.1
                listener %d 127.0.0.1
                cafile cert.pem
                certfile cert.pem
                keyfile key.pem
                require_certificate true
                """.formatted(System.getProperty("user.name"), port, tlsPort));
        start();
    }

    private void run(String input, String command) throws Exception {
        Process tool = new ProcessBuilder(command.split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try (var in = tool.outputWriter()) {
            in.write(input);
        }
        String output = String.join("\n", tool.inputReader().lines().toList());
        assertThat(tool.waitFor()).as(command + ": " + output).isZero();
    }

    /** With the sessions that it had saved. */
    public void start() throws Exception {
        Path debian = Path.of("/usr/sbin/mosquitto");
        List<String> command = new ArrayList<>(List.of("-c", "mosquitto.conf"));
        command.add(0, Files.exists(debian) ? debian.toString() : "mosquitto");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Waiting.until("mosquitto", Duration.ofMinutes(1), () -> log().contains(" running"));
    }

    /** Since the last start. It names every packet. */
    public String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }

    /** Publishes each line at QoS 1. */
    public void publish(String topic, boolean retained, String lines) throws Exception {
        run(
                lines + "\n",
                "mosquitto_pub -h 127.0.0.1 -p %d -u %s -P %s -q 1 -l -t %s%s"
                        .formatted(port, USER, PASSWORD, topic, retained ? " -r" : ""));
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
