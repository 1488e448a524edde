package org.morsestreams.registry;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** Builds the TLS context from {@code schema.registry.ssl.*}. Host names are always verified. */
final class RegistryTls {
    private static final String PREFIX = "schema.registry.ssl.";

    private final RegistrySettings settings;

    RegistryTls(RegistrySettings settings) {
        this.settings = settings;
    }

    /** Null when no store is set, which leaves the JVM's own in force. */
    @Nullable
    SSLContext context() {
        KeyStore keys = load("keystore");
        KeyStore trusted = load("truststore");
        if (keys == null && trusted == null) {
            return null;
        }
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys == null ? null : keyManagers(keys), trustManagers(trusted), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new ConfigException(
                    PREFIX + "key.password is wrong, or a store is unusable: " + Excerpt.of(e.getMessage()));
        }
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
