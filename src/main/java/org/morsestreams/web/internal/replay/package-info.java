/** A whole run as one page that stands alone, drawn by the live page's own scripts. */
@NullMarked
package org.morsestreams.web.internal.replay;

import org.jspecify.annotations.NullMarked;
