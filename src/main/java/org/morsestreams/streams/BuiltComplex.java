package org.morsestreams.streams;

import org.morsestreams.analysis.SealedComplex;

/** A revision's diagram in the heap cache. */
record BuiltComplex(SealedComplex complex) implements HeapCache.Part {
    @Override
    public long bytes() {
        return complex.bytes() + complex.sites().bytes();
    }
}
