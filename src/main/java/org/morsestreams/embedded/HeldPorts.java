package org.morsestreams.embedded;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.server.ServerSocketFactory;

/**
 * Free ports that stay bound until Kafka takes them over. Kafka binds seconds into its start, and a port that had been
 * let go could by then be the local end of any connection on the machine.
 */
final class HeldPorts implements ServerSocketFactory, AutoCloseable {
    private final Map<Integer, ServerSocketChannel> held = new ConcurrentHashMap<>();

    int any() throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open();
        try {
            channel.bind(Loopback.address("Kafka", 0)).configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
        held.put(channel.socket().getLocalPort(), channel);
        return channel.socket().getLocalPort();
    }

    @Override
    public ServerSocketChannel openServerSocket(String listener, InetSocketAddress address, int backlog, int buffer)
            throws IOException {
        ServerSocketChannel channel = held.remove(address.getPort());
        return channel == null ? INSTANCE.openServerSocket(listener, address, backlog, buffer) : channel;
    }

    /** Lets go of those that Kafka did not take. */
    @Override
    public void close() {
        held.values().forEach(channel -> Utils.closeQuietly(channel, "a held port"));
    }
}
