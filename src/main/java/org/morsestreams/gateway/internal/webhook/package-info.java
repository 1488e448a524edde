/** Alarms as HTTP requests. */
@NullMarked
package org.morsestreams.gateway.internal.webhook;

import org.jspecify.annotations.NullMarked;
