/** Networks and readings as JSON and CSV that arrive live, where no later line can explain an earlier one. */
@NullMarked
package org.morsestreams.gateway.internal.text;

import org.jspecify.annotations.NullMarked;
