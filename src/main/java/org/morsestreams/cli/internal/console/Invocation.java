package org.morsestreams.cli.internal.console;

import java.util.Map;
import java.util.function.Supplier;

/** What the process gives the one command that it runs. */
public record Invocation(Terminal terminal, Map<String, String> environment, OpenResources resources) {
    /** Opens a resource, which stays open until the command ends. */
    public <T extends AutoCloseable> T open(Supplier<T> resource) {
        return resources.open(resource);
    }
}
