package org.morsestreams;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Ports for servers that start later, or stop and start again. */
public final class Ports {
    /** Below the range that systems give to outgoing connections, so a port stays free while its server is down. */
    private static final int FIRST = 20_000;

    private static final int END = 32_000;

    /** A JVM that has taken a port holds a lock on that byte of this file, until it ends. */
    private static FileChannel taken;

    private static int next = FIRST;

    private Ports() {}

    public static synchronized int free() {
        try {
            if (taken == null) {
                Path file = Path.of(
                        System.getProperty("java.io.tmpdir"), "morse-test-ports-" + System.getProperty("user.name"));
                taken = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            }
            while (next < END) {
                int port = next++;
                if (taken.tryLock(port, 1, false) != null && canListenOn(port)) {
                    return port;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new IllegalStateException("no free port is left below " + END);
    }

    private static boolean canListenOn(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException inUse) {
            return false;
        }
    }
}
