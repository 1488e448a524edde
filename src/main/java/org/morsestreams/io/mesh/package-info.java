/** Reads a complex and the values on its vertices from a file. Start at {@link org.morsestreams.io.mesh.MeshFiles}. */
@NullMarked
package org.morsestreams.io.mesh;

import org.jspecify.annotations.NullMarked;
