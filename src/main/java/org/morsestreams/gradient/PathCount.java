package org.morsestreams.gradient;

/** How many gradient paths join two cells. There can be exponentially many, so counting stops at two. */
public enum PathCount {
    NONE,
    ONE,
    MANY
}
