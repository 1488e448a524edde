package org.morsestreams.analysis;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that is done when its result is first asked for. */
final class Once<T> implements Supplier<T> {
    private final Supplier<T> work;
    private @Nullable T result;

    Once(Supplier<T> work) {
        this.work = work;
    }

    @Override
    public synchronized T get() {
        if (result == null) {
            result = work.get();
        }
        return result;
    }
}
