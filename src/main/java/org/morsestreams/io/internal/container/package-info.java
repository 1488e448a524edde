/** The first stage of reading: takes files and sheets out of archives and workbooks. */
@NullMarked
package org.morsestreams.io.internal.container;

import org.jspecify.annotations.NullMarked;
