/** Readings from an MQTT broker. */
@NullMarked
package org.morsestreams.gateway.internal.mqtt;

import org.jspecify.annotations.NullMarked;
