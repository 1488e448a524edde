package org.morsestreams.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The logs in the data folder of a stack that is not running, for tests in other packages. */
public record BrokerLogs(Path dataDir) {
    public boolean holdAnOpenTransaction() throws IOException {
        return read().anyOpen();
    }

    public List<?> transactionsThatRanOn() throws IOException {
        return read().ranOn();
    }

    /** The files of an idle broker are what a kill leaves. Those that it rewrites on a timer are not needed. */
    static void copyAsAfterAKill(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(file -> !file.toString().matches(".*(\\.tmp|index)"))
                    .toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    private StoredTransactions read() throws IOException {
        return StoredTransactions.read(dataDir.resolve("kafka/logs"));
    }
}
