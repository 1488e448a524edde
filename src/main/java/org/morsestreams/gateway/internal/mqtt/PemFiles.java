package org.morsestreams.gateway.internal.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.morsestreams.io.InputException;

/** Certificates and keys in the files that MQTT brokers come with. A file that is neither is an {@link InputException}. */
public final class PemFiles {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int LARGEST_KEY_FILE = 1 << 20;

    private PemFiles() {}

    /** Trusts these authorities and no others. */
    public static TrustManagerFactory trust(Path authorities) {
        try {
            KeyStore store = emptyStore();
            for (Certificate certificate : certificates(authorities)) {
                store.setCertificateEntry("authority " + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (GeneralSecurityException e) {
            throw new InputException(authorities, "cannot be used: " + e.getMessage());
        }
    }

    /** Shows this certificate to a broker that asks for one. */
    public static KeyManagerFactory identity(Path chain, Path key) {
        try {
            char[] password = "in memory only".toCharArray();
            KeyStore store = emptyStore();
            store.setKeyEntry("client", privateKey(key), password, certificates(chain));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            return keys;
        } catch (GeneralSecurityException e) {
            throw new InputException(chain, "cannot be used: " + e.getMessage());
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        try {
            store.load(null, null);
        } catch (IOException e) {
            throw new GeneralSecurityException(e);
        }
        return store;
    }

    private static Certificate[] certificates(Path file) {
        Certificate[] found;
        try (InputStream in = Files.newInputStream(file)) {
            found = CertificateFactory.getInstance("X.509")
                    .generateCertificates(in)
                    .toArray(new Certificate[0]);
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (CertificateException e) {
            found = new Certificate[0];
        }
        if (found.length == 0) {
            throw new InputException(file, "is not a file of certificates in PEM form");
        }
        return found;
    }

    private static PrivateKey privateKey(Path file) throws GeneralSecurityException {
        Matcher block;
        try (InputStream in = Files.newInputStream(file)) {
            block = KEY.matcher(new String(in.readNBytes(LARGEST_KEY_FILE), ISO_8859_1));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        for (String algorithm : block.find() ? List.of("RSA", "EC", "EdDSA") : List.<String>of()) {
            try {
                return KeyFactory.getInstance(algorithm)
                        .generatePrivate(
                                new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(1))));
            } catch (InvalidKeySpecException | IllegalArgumentException e) {
                // The file does not say which algorithm its key is for, so the next is tried.
            }
        }
        throw new InputException(
                file, "is not an unencrypted PKCS #8 key; convert it with: openssl pkcs8 -topk8 -nocrypt");
    }
}
