package org.ipla.experiments.internal.input;

import java.util.function.Consumer;

/** Carries a reader's warnings, about a file that it could read in two ways, to the command on the same thread. */
public final class Warnings {
    private static final ThreadLocal<Consumer<String>> LISTENER = ThreadLocal.withInitial(() -> System.err::println);

    private Warnings() {}

    /** Sets the listener for this thread's warnings. */
    public static void sendTo(Consumer<String> listener) {
        LISTENER.set(listener);
    }

    static void report(String warning) {
        LISTENER.get().accept(warning);
    }
}
