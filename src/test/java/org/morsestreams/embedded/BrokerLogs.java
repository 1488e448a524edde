package org.morsestreams.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The logs in the data folder of a stack that is not running, for tests in other packages. */
public record BrokerLogs(Path dataDir) {
    public boolean holdAnOpenTransaction() throws IOException {
        return read().anyOpen();
    }

    public List<?> transactionsThatRanOn() throws IOException {
        return read().ranOn();
    }

    private StoredTransactions read() throws IOException {
        return StoredTransactions.read(dataDir.resolve("kafka/logs"));
    }
}
