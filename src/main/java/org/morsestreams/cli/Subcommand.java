package org.morsestreams.cli;

/** One of the commands under {@code morse}, with its options filled in. */
interface Subcommand {
    void run() throws InterruptedException;
}
