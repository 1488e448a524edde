/**
 * The {@code morse} command. {@code Main} parses the arguments and runs one command. Imports point down this table.
 *
 * <table>
 *   <caption>The packages under {@code cli.internal}</caption>
 *   <tr><td>{@code command}<td>The commands under {@code morse}, one class each
 *   <tr><td>{@code options}<td>Groups of flags that commands share, and the reading of what they name
 *   <tr><td>{@code doctor}<td>The checks of a cluster and a registry
 *   <tr><td>{@code demo}<td>The demo's simulated field, and its comparison with what was found
 *   <tr><td>{@code report}<td>Events as text or JSON for the user
 *   <tr><td>{@code console}<td>The process: its output, log, signals, open resources and exit status
 * </table>
 */
@NullMarked
package org.morsestreams.cli;

import org.jspecify.annotations.NullMarked;
