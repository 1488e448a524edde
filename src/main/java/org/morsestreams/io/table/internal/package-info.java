/** What the stages of reading a table share: the user's hints, and the notes for the user. */
@NullMarked
package org.morsestreams.io.table.internal;

import org.jspecify.annotations.NullMarked;
