/** Events as text or JSON for the user. */
@NullMarked
package org.morsestreams.cli.internal.report;

import org.jspecify.annotations.NullMarked;
