package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Builds the TLS context from {@code schema.registry.ssl.*}. Host names are always verified. */
final class RegistryTls {
    private static final String PREFIX = "schema.registry.ssl.";
    private static final String HOST_CHECK = PREFIX + "endpoint.identification.algorithm";
    private static final Pattern HONOURED = Pattern.compile(Pattern.quote(PREFIX)
            + "((key|trust)store\\.(location|password|type)|truststore\\.certificates|key\\.password"
            + "|protocol|enabled\\.protocols|cipher\\.suites)");

    private final RegistrySettings settings;

    RegistryTls(RegistrySettings settings) {
        this.settings = settings;
    }

    /** Leaves the JVM's own stores and choices in force where nothing is set. */
    void configure(HttpClient.Builder client) {
        refuseTheRest();
        KeyStore keys = load("keystore");
        KeyStore trusted = trusted();
        String protocol = settings.text(PREFIX + "protocol");
        if (keys != null || trusted != null || protocol != null) {
            client.sslContext(context(protocol == null ? "TLS" : protocol.strip(), keys, trusted));
        }
        String[] protocols = list("enabled.protocols");
        String[] ciphers = list("cipher.suites");
        if (protocols != null || ciphers != null) {
            client.sslParameters(new SSLParameters(ciphers, protocols));
        }
    }

    private void refuseTheRest() {
        for (String name : settings.names()) {
            String value = settings.text(name);
            if (name.equals(HOST_CHECK)) {
                if (settings.isBlank(name) || (value != null && !value.strip().equalsIgnoreCase("https"))) {
                    throw UnsupportedSettings.refusal(name, "it always verifies host names");
                }
            } else if (value != null
                    && name.startsWith(PREFIX)
                    && !HONOURED.matcher(name).matches()) {
                throw UnsupportedSettings.refusal(
                        name, "it uses the JVM's own TLS, with keys from a PKCS12 or JKS file");
            }
        }
    }

    private SSLContext context(String protocol, @Nullable KeyStore keys, @Nullable KeyStore trusted) {
        try {
            SSLContext context = SSLContext.getInstance(protocol);
            context.init(keys == null ? null : keyManagers(keys), trustManagers(trusted), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new ConfigException(PREFIX + "key.password or .protocol is wrong, or a store is unusable: "
                    + Excerpt.of(e.getMessage()));
        }
    }

    private @Nullable KeyStore trusted() {
        String name = PREFIX + "truststore.certificates";
        String pem = settings.text(name);
        if (pem == null) {
            return load("truststore");
        }
        if (settings.text(PREFIX + "truststore.location") != null) {
            throw new ConfigException("Both " + name + " and .location are set: keep one");
        }
        // A properties file joins continued lines, and Java wants each marker on a line of its own.
        String lines = pem.replaceAll("\\s*(-----[A-Z ]+-----)\\s*", "\n$1\n");
        try {
            return certificates(new ByteArrayInputStream(lines.getBytes(US_ASCII)));
        } catch (IOException | GeneralSecurityException e) {
            throw new ConfigException(name + " must hold PEM certificates (" + Excerpt.of(e.getMessage()) + ")");
        }
    }

    private String @Nullable [] list(String name) {
        String value = settings.text(PREFIX + name);
        return value == null ? null : value.strip().split("\\s*,\\s*");
    }

    private KeyManager[] keyManagers(KeyStore keys) throws GeneralSecurityException {
        char[] own = password("key");
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(keys, own == null ? password("keystore") : own);
        return factory.getKeyManagers();
    }

    private static TrustManager[] trustManagers(@Nullable KeyStore trusted) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(trusted);
        return factory.getTrustManagers();
    }

    private @Nullable KeyStore load(String store) {
        String location = settings.text(PREFIX + store + ".location");
        if (location == null) {
            return null;
        }
        String type = settings.text(PREFIX + store + ".type");
        try (InputStream in = Files.newInputStream(Path.of(location))) {
            if (store.equals("truststore") && "PEM".equalsIgnoreCase(type)) {
                return certificates(in);
            }
            // The JDK's PKCS12 store also opens JKS files.
            KeyStore loaded = KeyStore.getInstance(type == null ? "PKCS12" : type);
            loaded.load(in, password(store));
            if (loaded.size() == 0) {
                throw new IOException("nothing in it can be read without its password");
            }
            return loaded;
        } catch (IOException | GeneralSecurityException | InvalidPathException e) {
            throw new ConfigException(PREFIX + store + ".location: cannot open " + Excerpt.of(location)
                    + "; check the path, type and password (" + Excerpt.of(e.toString()) + ")");
        }
    }

    private static KeyStore certificates(InputStream pem) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (Certificate certificate : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
            store.setCertificateEntry("certificate-" + store.size(), certificate);
        }
        return store;
    }

    private char @Nullable [] password(String of) {
        String password = settings.text(PREFIX + of + ".password");
        return password == null ? null : password.toCharArray();
    }
}
