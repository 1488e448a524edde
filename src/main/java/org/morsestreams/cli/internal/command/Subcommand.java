package org.morsestreams.cli.internal.command;

import org.morsestreams.cli.internal.console.Invocation;

/** One of the commands under {@code morse}, with its options filled in. */
public interface Subcommand {
    void run(Invocation call) throws InterruptedException;
}
