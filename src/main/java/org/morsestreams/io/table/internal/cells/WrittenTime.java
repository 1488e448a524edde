package org.morsestreams.io.table.internal.cells;

import java.nio.file.Path;
import java.time.ZoneId;

/** A calendar time with its zone, and its text and place for a message. */
record WrittenTime(Stamp stamp, ZoneId zone, Path file, long line, String text) {}
