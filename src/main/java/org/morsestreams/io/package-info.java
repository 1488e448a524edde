/** Reads meshes and sensor files, and writes results for people and viewers. */
@NullMarked
package org.morsestreams.io;

import org.jspecify.annotations.NullMarked;
