/** What the values of tables and of meshes have in common. */
@NullMarked
package org.morsestreams.io.internal.values;

import org.jspecify.annotations.NullMarked;
