package org.morsestreams.registry;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Arrays;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.errors.ApiException;
import org.jspecify.annotations.Nullable;

/** The registry cannot do its part just now. The record is not at fault: wait, and try it again. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_CAUSE_CHAIN = 64;

    public RegistryUnavailableException(String message) {
        super(message);
    }

    public RegistryUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Whether a failure of a serde, ours or Confluent's, comes from the registry and not from the record. */
    public static boolean isCauseOf(@Nullable Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < LONGEST_CAUSE_CHAIN; depth++) {
            if (cause instanceof RegistryUnavailableException || isNetworkFailure(cause) || isConfluentOutage(cause)) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }

    // Not any IOException: Avro reports a truncated record with one.
    private static boolean isNetworkFailure(Throwable cause) {
        return cause instanceof SocketException
                || cause instanceof UnknownHostException
                || cause instanceof InterruptedIOException
                || cause instanceof SSLException;
    }

    private static boolean isConfluentOutage(Throwable cause) {
        if (cause.getClass().getSimpleName().equals("RestClientException")) {
            return !String.valueOf(cause.getMessage()).endsWith("error code: " + RegistryHttp.SCHEMA_NOT_FOUND);
        }
        if (cause instanceof IOException) {
            return cause.getClass().getName().startsWith("org.apache.hc.")
                    || thrownUnder(cause, "io.confluent.kafka.schemaregistry.client.rest.");
        }
        // Confluent turns 401, 403, 408, 429 and 5xx into Kafka's own exceptions, some without a cause.
        return cause instanceof ApiException && thrownUnder(cause, "io.confluent.kafka.serializers.");
    }

    private static boolean thrownUnder(Throwable cause, String packagePrefix) {
        return Arrays.stream(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().startsWith(packagePrefix));
    }
}
