package org.ipla.experiments.internal.source;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A user's {@code .java} file, compiled and loaded. Whatever is wrong with it is refused as bad input, with its line. */
public final class JavaSource {
    private final Path path;
    private final CompiledSource compiled;
    private final List<Class<?>> classes;

    private JavaSource(Path path, CompiledSource compiled) {
        this.path = path;
        this.compiled = compiled;
        classes = load(compiled);
    }

    /** Compiles the file against ipla and its libraries. None of its code runs yet. */
    public static JavaSource compile(Path path) throws IOException {
        return new JavaSource(path, CompiledSource.of(path));
    }

    /** Returns every class of the file, in the order of their names. */
    public List<Class<?>> classes() {
        return classes;
    }

    /** Returns the named, concrete classes that implement the interface. */
    public List<Class<?>> implementationsOf(Class<?> type) {
        return classes.stream()
                .filter(c -> type.isAssignableFrom(c) && !Modifier.isAbstract(c.getModifiers()))
                .filter(c -> !c.isAnonymousClass() && !c.isLocalClass())
                .toList();
    }

    /** Returns whether a static field could carry values from one thread to another. */
    public boolean hasStaticState() {
        return classes.stream()
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .anyMatch(JavaSource::isStaticState);
    }

    /**
     * Returns a supplier of new instances, which share no state, of the file's main implementation of the interface.
     *
     * @param noun what messages call an instance, such as "potential"
     */
    public <T> Supplier<T> instances(Class<T> type, String noun) {
        Class<?> chosen = choose(type, noun);
        int index = classes.indexOf(chosen);
        // Scratch arrays in static fields would be shared between threads. A new loader separates them, but the
        // JIT must compile its classes again, so a file with no static state keeps one loader.
        boolean reloads = hasStaticState();
        return () -> type.cast(
                create(reloads ? load(new CompiledSource(compiled.code)).get(index) : chosen, noun));
    }

    /** Calls the class's constructor with no arguments. */
    public Object create(Class<?> type, String noun) {
        Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> each.getParameterCount() == 0 && each.trySetAccessible())
                .findAny()
                .orElseThrow(
                        () -> refusal(": " + type.getSimpleName() + " needs a public constructor with no arguments"));
        return call("creating the " + noun, constructor::newInstance);
    }

    /** Runs the user's code, directly or by reflection, and refuses an exception or a null. */
    public <T> T call(String action, Callable<? extends @Nullable T> code) {
        T result;
        try {
            result = code.call();
        } catch (InvocationTargetException | ExceptionInInitializerError wrapper) {
            throw blame(action, Objects.requireNonNullElse(wrapper.getCause(), wrapper), "");
        } catch (Exception | Error failure) {
            throw blame(action, failure, "");
        }
        if (result == null) {
            throw refusal(": " + action + " gave null");
        }
        return result;
    }

    /** Returns a refusal that names the innermost line of the user's file that the failure passed through. */
    public IllegalArgumentException blame(String action, Throwable failure, String circumstances) {
        // The heap is shared, so the code that found it full need not be the code that filled it.
        if (failure instanceof OutOfMemoryError full) {
            throw full;
        }
        String line = Arrays.stream(failure.getStackTrace())
                .filter(frame -> compiled.code.containsKey(frame.getClassName()) && frame.getLineNumber() > 0)
                .findFirst()
                .map(frame -> ":" + frame.getLineNumber())
                .orElse("");
        String message = failure.getMessage() == null ? "" : " (" + failure.getMessage() + ")";
        return new IllegalArgumentException(
                path + line + ": " + action + " threw " + failure.getClass().getSimpleName() + message + circumstances,
                failure);
    }

    /** Returns a refusal whose message goes on from the file's name. */
    public IllegalArgumentException refusal(String rest) {
        return new IllegalArgumentException(path + rest);
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private List<Class<?>> load(CompiledSource loader) {
        List<Class<?>> loaded = new ArrayList<>();
        try {
            for (String name : loader.code.keySet()) {
                loaded.add(loader.loadClass(name));
            }
        } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
            throw refusal(" cannot be loaded: " + failure);
        }
        return loaded;
    }

    private static boolean isStaticState(Field field) {
        boolean constant = Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.isStatic(field.getModifiers()) && !constant && !field.isSynthetic() && !field.isEnumConstant();
    }

    /** Of several implementations, a top-level one wins, then a public one, then the one named like the file. */
    private Class<?> choose(Class<?> type, String noun) {
        Comparator<Class<?>> rank = Comparator.comparing((Class<?> c) -> c.getEnclosingClass() == null)
                .thenComparing(c -> Modifier.isPublic(c.getModifiers()))
                .thenComparing(c -> path.endsWith(c.getSimpleName() + ".java"));
        List<Class<?>> all = implementationsOf(type);
        Class<?> best =
                all.stream().max(rank).orElseThrow(() -> refusal(" has no class that implements " + type.getName()));
        List<String> tied = all.stream()
                .filter(c -> rank.compare(c, best) == 0)
                .map(Class::getSimpleName)
                .toList();
        if (tied.size() > 1) {
            throw refusal(" has several " + noun + "s (" + String.join(", ", tied) + "); make only one of them public");
        }
        return best;
    }
}
