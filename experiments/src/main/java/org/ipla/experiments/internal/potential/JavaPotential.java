package org.ipla.experiments.internal.potential;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.prox.Potential;

/** Makes instances of the potential in a user's {@code .java} file. */
final class JavaPotential implements Supplier<Potential> {
    private final Path path;
    private final CompiledSource source;
    private final Class<?> type;
    private final boolean hasStaticState;

    private JavaPotential(Path path, CompiledSource source, List<Class<?>> classes) {
        this.path = path;
        this.source = source;
        type = choose(path, classes);
        hasStaticState = classes.stream()
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .anyMatch(JavaPotential::isStaticState);
    }

    static JavaPotential compile(Path path) throws IOException {
        CompiledSource source = CompiledSource.of(path);
        try {
            return new JavaPotential(path, source, source.load());
        } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
            throw new IllegalArgumentException(path + " cannot be loaded: " + failure, failure);
        }
    }

    @Override
    public Potential get() {
        try {
            // Scratch arrays in static fields would be shared between threads. A new loader parts them, but its classes
            // start cold in the JIT, so a file with no static state keeps one.
            Constructor<?> constructor = (hasStaticState ? choose(path, source.load()) : type).getDeclaredConstructor();
            constructor.setAccessible(true);
            return GuardedPotential.of((Potential) constructor.newInstance(), this);
        } catch (InvocationTargetException | ExceptionInInitializerError wrapper) {
            throw blame("creating the potential", Objects.requireNonNullElse(wrapper.getCause(), wrapper), "");
        } catch (ReflectiveOperationException failure) {
            throw new IllegalArgumentException(
                    path + ": " + type.getSimpleName() + " needs a public constructor with no arguments", failure);
        } catch (Error unwrapped) {
            // Java wraps only the exceptions of a static initialiser, and not its errors.
            throw blame("creating the potential", unwrapped, "");
        }
    }

    /** Returns a refusal that names the innermost line of the user's file that the failure passed through. */
    IllegalArgumentException blame(String action, Throwable failure, String circumstances) {
        if (failure instanceof OutOfMemoryError anyonesFault) {
            throw anyonesFault;
        }
        String line = Arrays.stream(failure.getStackTrace())
                .filter(frame -> source.defines(frame.getClassName()) && frame.getLineNumber() > 0)
                .findFirst()
                .map(frame -> ":" + frame.getLineNumber())
                .orElse("");
        String message = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
        return new IllegalArgumentException(
                path + line + ": " + action + " threw " + failure.getClass().getSimpleName() + message + circumstances,
                failure);
    }

    private static boolean isStaticState(Field field) {
        boolean constant = Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.isStatic(field.getModifiers()) && !constant && !field.isSynthetic() && !field.isEnumConstant();
    }

    /** Of several potentials, a top-level one wins, then a public one, then the one named like the file. */
    private static Class<?> choose(Path path, List<Class<?>> classes) {
        List<Class<?>> candidates = classes.stream()
                .filter(c -> Potential.class.isAssignableFrom(c) && !Modifier.isAbstract(c.getModifiers()))
                .filter(c -> !c.isAnonymousClass() && !c.isLocalClass())
                .toList();
        if (candidates.isEmpty()) {
            throw new IllegalArgumentException(path + " has no class that implements " + Potential.class.getName());
        }
        candidates = prefer(candidates, c -> c.getEnclosingClass() == null);
        candidates = prefer(candidates, c -> Modifier.isPublic(c.getModifiers()));
        candidates = prefer(candidates, c -> path.endsWith(c.getSimpleName() + ".java"));
        if (candidates.size() > 1) {
            throw new IllegalArgumentException(path + " has several potentials ("
                    + candidates.stream().map(Class::getSimpleName).collect(Collectors.joining(", "))
                    + "); make only one of them public");
        }
        return candidates.get(0);
    }

    private static List<Class<?>> prefer(List<Class<?>> candidates, Predicate<Class<?>> wish) {
        List<Class<?>> preferred = candidates.stream().filter(wish).toList();
        return preferred.isEmpty() ? candidates : preferred;
    }
}
