package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;
import org.jspecify.annotations.Nullable;

/** Tells from its stack trace whose fault an exception is. Only one from the user's code counts against that code. */
final class Blame {
    private static final List<String> PLATFORM = List.of("java.", "javax.", "jdk.", "sun.", "com.sun.");
    private static final List<String> LIBRARIES = List.of(
            "org.hipparchus.",
            "org.apache.commons.",
            "com.fasterxml.",
            "net.jqwik.",
            "org.junit.",
            "org.opentest4j.",
            "org.assertj.",
            "picocli.");
    private static final String COMMAND = "org.ipla.experiments.";
    // A limit, as a chain of causes may be a cycle.
    private static final int MAX_CAUSES = 10;

    private enum Owner {
        PLATFORM,
        LIBRARY,
        IPLA,
        USER
    }

    private Blame() {}

    static Outcome of(Throwable thrown) {
        // The command has already put the user's line and the point into the message.
        if (frames(thrown).findFirst().filter(Blame::isCommand).isPresent()) {
            return new Outcome.Broken(thrown.getMessage() + ".");
        }
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .flatMap(cause -> usersFrame(cause).map(frame -> "The code threw " + cause + at(frame) + ".").stream())
                .findFirst()
                .<Outcome>map(Outcome.Broken::new)
                .orElseGet(() -> new Outcome.Undecided("ipla itself failed, and not your code, with " + thrown
                        + frames(thrown).findFirst().map(Blame::at).orElse("")));
    }

    /** A library that fails under our call is our affair, even if the user's code called us. */
    private static Optional<StackTraceElement> usersFrame(Throwable thrown) {
        List<Owner> owners = frames(thrown).map(Blame::owner).distinct().toList();
        boolean underOurCall = owners.size() > 1 && owners.subList(0, 2).equals(List.of(Owner.LIBRARY, Owner.IPLA));
        return frames(thrown)
                .filter(frame -> !underOurCall && owner(frame) == Owner.USER)
                .findFirst();
    }

    /** Returns the frames above the engine's own, without the platform's. Whoever started the checks lies below. */
    private static Stream<StackTraceElement> frames(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().equals(SearchCheck.class.getName()))
                .filter(frame -> owner(frame) != Owner.PLATFORM);
    }

    private static Owner owner(StackTraceElement frame) {
        String name = frame.getClassName();
        if (PLATFORM.stream().anyMatch(name::startsWith)) {
            return Owner.PLATFORM;
        }
        if (LIBRARIES.stream().anyMatch(name::startsWith)) {
            return Owner.LIBRARY;
        }
        return isCommand(frame) || (name.startsWith("org.ipla.") && isInOurJars(name)) ? Owner.IPLA : Owner.USER;
    }

    private static boolean isCommand(StackTraceElement frame) {
        return frame.getClassName().startsWith(COMMAND);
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
