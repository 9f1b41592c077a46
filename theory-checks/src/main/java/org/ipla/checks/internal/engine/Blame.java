package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;
import org.jspecify.annotations.Nullable;

/** Tells from its stack trace whose fault an exception is. Only one from the user's code counts against that code. */
final class Blame {
    private static final Pattern PLATFORM = Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*");
    private static final Pattern LIBRARY = Pattern.compile(
            "(org\\.(hipparchus|apache\\.commons|junit|opentest4j|assertj)|com\\.fasterxml|net\\.jqwik|picocli)\\..*");
    private static final String COMMAND = "org.ipla.experiments.";

    // A limit, as a chain of causes may be a cycle.
    private static final int MAX_CAUSES = 10;

    private enum Owner {
        LIBRARY,
        IPLA,
        USER
    }

    private Blame() {}

    static Outcome of(Throwable thrown) {
        List<StackTraceElement> top = frames(thrown);
        // The command has already put the user's line and the point into the message.
        if (!top.isEmpty() && top.get(0).getClassName().startsWith(COMMAND)) {
            return new Outcome.Broken(thrown.getMessage() + ".");
        }
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            List<StackTraceElement> frames = frames(cause);
            List<Owner> owners = frames.stream().map(Blame::owner).toList();
            // A library that fails under our call is our affair, even if the user's code called us.
            List<Owner> first = owners.stream().distinct().limit(2).toList();
            if (owners.contains(Owner.USER) && !first.equals(List.of(Owner.LIBRARY, Owner.IPLA))) {
                return new Outcome.Broken("The code threw " + cause + at(frames.get(owners.indexOf(Owner.USER))) + ".");
            }
        }
        String place = top.isEmpty() ? "" : at(top.get(0));
        return new Outcome.Undecided("ipla itself failed, and not your code, with " + thrown + place);
    }

    /** Returns the frames above the engine's own, without the platform's. Whoever started the checks lies below. */
    private static List<StackTraceElement> frames(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().equals(SearchCheck.class.getName()))
                .filter(frame -> !PLATFORM.matcher(frame.getClassName()).matches())
                .toList();
    }

    private static Owner owner(StackTraceElement frame) {
        String name = frame.getClassName();
        boolean isOurs = name.startsWith(COMMAND) || (name.startsWith("org.ipla.") && isInOurJars(name));
        return isOurs ? Owner.IPLA : LIBRARY.matcher(name).matches() ? Owner.LIBRARY : Owner.USER;
    }

    /** A user may put a class in one of our packages, so its name does not settle this. */
    private static boolean isInOurJars(String className) {
        try {
            Object source = source(Class.forName(className, false, Blame.class.getClassLoader()));
            return Stream.of(Potential.class, Kernel.class, Blame.class)
                    .anyMatch(ours -> Objects.equals(source(ours), source));
        } catch (ClassNotFoundException notOurs) {
            return false;
        }
    }

    private static @Nullable Object source(Class<?> type) {
        return type.getProtectionDomain().getCodeSource();
    }

    private static String at(StackTraceElement frame) {
        return " at " + frame.getFileName() + ":" + frame.getLineNumber();
    }
}
