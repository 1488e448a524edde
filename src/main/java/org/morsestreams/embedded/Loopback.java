package org.morsestreams.embedded;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.apache.kafka.common.config.ConfigException;

/** The one address that the embedded servers listen on. */
final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    @SuppressWarnings("AddressSelection") // A literal, so there is only one.
    static InetSocketAddress address(String server, int port) {
        if (port < 0 || port > 65_535) {
            throw new ConfigException("The " + server + " port must be from 0 to 65535, not " + port);
        }
        return new InetSocketAddress(HOST, port);
    }

    /** Holds the port, or any free one for 0, until the socket is closed. */
    static ServerSocket reserve(String server, int port) throws IOException {
        InetSocketAddress address = address(server, port);
        ServerSocket socket = new ServerSocket();
        try {
            socket.bind(address);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw taken(server, port, e);
        }
    }

    static ConfigException taken(String server, int port, IOException cause) {
        return new ConfigException("The " + server + " cannot listen on " + HOST + ":" + port + " ("
                + cause.getMessage() + "): stop what uses that port, or choose another");
    }
}
