/** What the command line does to a mesh once it is read. */
@NullMarked
package org.morsestreams.io.mesh.internal;

import org.jspecify.annotations.NullMarked;
