package org.morsestreams.gateway.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.morsestreams.gateway.internal.text.Address;

/** Where a broker is, and how to log in there. Not a record, whose text would show the password. */
public final class MqttBroker {
    public static final List<String> SCHEMES = List.of("mqtt", "mqtts", "tcp", "ssl");

    private final Address address;
    private final String clientId;
    private @Nullable Mqtt3SimpleAuth login;
    private @Nullable TrustManagerFactory trust;
    private @Nullable KeyManagerFactory identity;

    /** @param clientId names the session in which the broker keeps messages while the feed is away */
    public MqttBroker(Address address, String clientId) {
        this.address = address;
        this.clientId = clientId;
    }

    public boolean usesTls() {
        return address.scheme().equals("mqtts") || address.scheme().equals("ssl");
    }

    public void logInAs(String user, @Nullable String password) {
        var named = Mqtt3SimpleAuth.builder().username(user);
        login = (password == null ? named : named.password(password.getBytes(UTF_8))).build();
    }

    /** Null trusts Java's own authorities, or shows no certificate. The host's name is checked either way. */
    public void secureWith(@Nullable TrustManagerFactory authorities, @Nullable KeyManagerFactory certificate) {
        trust = authorities;
        identity = certificate;
    }

    /** A client for one connection. */
    Mqtt3BlockingClient client(Consumer<Throwable> disconnected) {
        Mqtt3ClientBuilder builder = MqttClient.builder()
                .useMqttVersion3()
                .identifier(clientId)
                .serverHost(address.host().replaceAll("[\\[\\]]", ""))
                .serverPort(address.port(usesTls() ? 8883 : 1883))
                .simpleAuth(login)
                .addDisconnectedListener(context -> disconnected.accept(context.getCause()));
        if (usesTls()) {
            builder = builder.sslConfig()
                    .trustManagerFactory(trust)
                    .keyManagerFactory(identity)
                    .applySslConfig();
        }
        return builder.buildBlocking();
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
