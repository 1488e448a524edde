package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.morsestreams.registry.Wire.FRAME;

import com.sun.net.httpserver.HttpsExchange;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.types.Password;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.events.VertexValues;

/** Basic auth, tokens and TLS, and that no failure gives a secret away. */
class RegistryLoginTest {
    private static final String SSL = "schema.registry.ssl.";
    private static final String SECRET = "open sesame";
    /** The example in RFC 7617, for Aladdin and that password. */
    private static final String ENCODED = "QWxhZGRpbjpvcGVuIHNlc2FtZQ==";

    private static Path keystore;
    private static Path pem;
    private static SSLContext tls;

    @BeforeAll
    static void makeCertificate(@TempDir Path dir) throws Exception {
        keystore = dir.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "registry",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=registry",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keystore.toString(),
                        "-storepass",
                        SECRET)
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(keystore.toFile(), SECRET.toCharArray());
        String certificate = Base64.getMimeEncoder()
                .encodeToString(store.getCertificate("registry").getEncoded());
        pem = Files.writeString(
                dir.resolve("ca.pem"), "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, SECRET.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    }

    private static int write(String url, Object... settings) {
        return Wire.idIn(
                Wire.serde(VertexValues.class, url, settings).serializer().serialize("t", FRAME));
    }

    private static String withLogin(String url) {
        return url.replace("://", "://Aladdin:open%20sesame@");
    }

    private static void assertKeepsSecrets(Throwable failure, Class<? extends Throwable> type) {
        assertThat(failure).isInstanceOf(type);
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        assertThat(trace.toString()).doesNotContain("sesame", ENCODED);
    }

    @Test
    void sendsEachKindOfLogin() throws IOException {
        try (ScriptedRegistry registry = ScriptedRegistry.plain()) {
            write(registry.url());
            write(
                    registry.url(),
                    "basic.auth.credentials.source",
                    "USER_INFO",
                    "basic.auth.user.info",
                    "Aladdin:" + SECRET);
            write(registry.url(), "schema.registry.basic.auth.user.info", new Password("Aladdin:" + SECRET));
            write(withLogin(registry.url()));
            write(registry.url(), "bearer.auth.token", "sesame");
            String basic = "Basic " + ENCODED;
            assertThat(registry.logins).containsExactly("null", basic, basic, basic, "Bearer sesame");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 422, 500})
    void aServerThatEchoesTheLoginDoesNotGetItIntoAMessage(int status) throws IOException {
        try (ScriptedRegistry registry = ScriptedRegistry.plain()) {
            registry.script =
                    ScriptedRegistry.reply(status, "{\"error_code\":1,\"message\":\"" + ENCODED + " " + SECRET + "\"}");
            assertKeepsSecrets(
                    catchThrowable(() -> write(withLogin(registry.url()))), RegistryUnavailableException.class);
            assertKeepsSecrets(
                    catchThrowable(() -> write(registry.url(), "basic.auth.user.info", "Aladdin:" + SECRET)),
                    RegistryUnavailableException.class);
        }
    }

    @Test
    void aWrongSettingIsNamedAndItsValueIsNot() {
        String url = "http://registry.invalid";
        Map.of(
                        "address 1", List.of("schema.registry.url", "http://Aladdin:open sesame@registry.invalid"),
                        "address 2", List.of("schema.registry.url", url + ",Aladdin:sesame@registry.invalid"),
                        "is not set", List.of("schema.registry.url", " "),
                        "user:password", List.of("basic.auth.user.info", SECRET),
                        "printable ASCII", List.of("bearer.auth.token", "open\nsesame"),
                        "keep one", List.of("bearer.auth.token", "sesame", "basic.auth.user.info", "a:sesame"),
                        "STATIC_TOKEN", List.of("bearer.auth.credentials.source", "OAUTHBEARER"),
                        "auto.register.schemas", List.of("auto.register.schemas", "maybe"),
                        "truststore.location",
                                List.of(
                                        SSL + "truststore.location",
                                        keystore.toString(),
                                        SSL + "truststore.password",
                                        "sesame"))
                .forEach((named, settings) -> {
                    Throwable failure = catchThrowable(() -> Wire.serde(VertexValues.class, url, settings.toArray()));
                    assertKeepsSecrets(failure, ConfigException.class);
                    assertThat(failure).hasMessageContaining(named);
                });
    }

    @Test
    void trustsOnlyTheGivenCertificateUnderItsOwnName() throws IOException {
        try (ScriptedRegistry registry = ScriptedRegistry.secure(tls, false)) {
            Object[] trusting = {SSL + "truststore.location", pem, SSL + "truststore.type", "PEM"};
            assertThatThrownBy(() -> write(registry.url()))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("certification path");
            assertThatThrownBy(() -> write(registry.url().replace("127.0.0.1", "localhost"), trusting))
                    .hasMessageContaining("matching localhost");
            assertThat(registry.logins).isEmpty();
            assertThat(write(registry.url(), trusting)).isEqualTo(7);

            String oneLine = Files.readString(pem).replace("\r", "").replace('\n', ' ');
            assertThat(write(registry.url(), SSL + "truststore.certificates", oneLine))
                    .isEqualTo(7);
        }
    }

    @Test
    void offersOnlyTheProtocolsAndCiphersThatAreSet() throws IOException {
        try (ScriptedRegistry registry = ScriptedRegistry.secure(tls, false)) {
            List<String> agreed = new CopyOnWriteArrayList<>();
            registry.script = exchange -> {
                SSLSession session = ((HttpsExchange) exchange).getSSLSession();
                agreed.add(session.getProtocol() + " " + session.getCipherSuite());
                ScriptedRegistry.WORKING.handle(exchange);
            };
            String trust = SSL + "truststore.certificates";
            write(registry.url(), trust, Files.readString(pem), SSL + "protocol", "TLSv1.2");
            write(registry.url(), trust, Files.readString(pem), SSL + "enabled.protocols", "TLSv1.2");
            write(registry.url(), trust, Files.readString(pem), SSL + "cipher.suites", "TLS_CHACHA20_POLY1305_SHA256");
            assertThat(agreed.subList(0, 2)).allMatch(one -> one.startsWith("TLSv1.2 "));
            assertThat(agreed.get(2)).isEqualTo("TLSv1.3 TLS_CHACHA20_POLY1305_SHA256");
        }
    }

    @Test
    void showsAClientCertificate() throws IOException {
        try (ScriptedRegistry registry = ScriptedRegistry.secure(tls, true)) {
            assertThatThrownBy(() -> write(
                            registry.url(), SSL + "truststore.location", keystore, SSL + "truststore.password", SECRET))
                    .isInstanceOf(RegistryUnavailableException.class);
            assertThat(write(
                            registry.url(),
                            SSL + "truststore.location",
                            keystore,
                            SSL + "truststore.password",
                            SECRET,
                            SSL + "keystore.location",
                            keystore,
                            SSL + "keystore.password",
                            SECRET))
                    .isEqualTo(7);
        }
    }
}
