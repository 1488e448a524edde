package org.morsestreams.io.output;

/** One part of a picture, drawn from its own top left corner. */
record Panel(String heading, Svg body, double width, double height) {}
