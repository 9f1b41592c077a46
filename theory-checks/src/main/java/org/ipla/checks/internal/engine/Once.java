package org.ipla.checks.internal.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when first wanted, by whichever thread wants it first. */
public final class Once<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;

    public Once(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
