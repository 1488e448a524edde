/** The demo's simulated field, and its comparison with what was found. */
@NullMarked
package org.morsestreams.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
