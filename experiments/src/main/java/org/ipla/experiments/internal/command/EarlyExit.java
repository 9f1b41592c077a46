package org.ipla.experiments.internal.command;

import java.util.Arrays;
import java.util.Optional;
import org.ipla.experiments.internal.output.Terminal;

/** What happens when the process ends before its command does: by a signal, or by {@code System.exit} in a user's code. */
public final class EarlyExit {
    private static volatile Runnable tidyUp = () -> {};

    private EarlyExit() {}

    /** Starts watching. One hook does both jobs, because hooks run at once and the second job halts the process. */
    public static void watch(Class<?> main, Terminal terminal) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                tidyUp.run();
            } finally {
                foreignCaller(main).ifPresent(caller -> refuse(caller, terminal));
            }
        }));
    }

    /** Sets the one thing to do on an early end. */
    public static void tidyWith(Runnable action) {
        tidyUp = action;
    }

    /** The user's own status must not stand: 0 would tell a CI job that every check had passed. */
    private static void refuse(StackTraceElement caller, Terminal terminal) {
        terminal.note("ipla: " + caller.getFileName() + ":" + caller.getLineNumber()
                + ": your code called System.exit; throw an exception instead");
        Runtime.getRuntime().halt(Failures.BAD_INPUT);
    }

    private static Optional<StackTraceElement> foreignCaller(Class<?> main) {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(frames -> Arrays.stream(frames)
                        .dropWhile(frame -> !isExit(frame))
                        .filter(frame -> !frame.getClassName().startsWith("java."))
                        .limit(1))
                .filter(frame -> !frame.getClassName().equals(main.getName()))
                .findFirst();
    }

    private static boolean isExit(StackTraceElement frame) {
        return frame.getClassName().equals(Runtime.class.getName())
                && frame.getMethodName().equals("exit");
    }
}
