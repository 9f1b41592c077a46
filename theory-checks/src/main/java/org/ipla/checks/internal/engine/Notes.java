package org.ipla.checks.internal.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.Case;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** A case's named values, as its counterexample shows them. They become text only when one is shown. */
abstract class Notes implements Case {
    private final Map<String, Object> notes = new LinkedHashMap<>();

    // Begins the names of the inputs of the composed value that is being built. The value is shown, and they are not.
    private String scope = "";

    final long seed;

    Notes(long seed) {
        this.seed = seed;
    }

    /** Returns the input of this full name, from a generator that is not composed. */
    abstract <T> T input(String name, Arbitrary<T> values);

    @Override
    public final <T> T draw(String name, Arbitrary<T> values) {
        return note(
                name,
                values instanceof Composed<T> composed ? build(name, composed) : input(scope.concat(name), values));
    }

    private <T> T build(String name, Composed<T> composed) {
        String outer = scope;
        scope += name + ".";
        try {
            return composed.build().apply(this);
        } finally {
            scope = outer;
        }
    }

    @Override
    public final long seed(String name) {
        return mix(seed, scope + name);
    }

    @Override
    public final <T> T note(String name, T value) {
        if (scope.isEmpty()) {
            notes.put(name, value instanceof double[] vector ? vector.clone() : value);
        }
        return value;
    }

    @Override
    public final void hide(String... names) {
        for (String name : names) {
            notes.remove(scope.concat(name));
        }
    }

    final Map<String, String> describe() {
        Map<String, String> text = new LinkedHashMap<>();
        notes.forEach((name, value) -> text.put(name, show(value)));
        return Collections.unmodifiableMap(text);
    }

    static long mix(long seed, String name) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode()).nextLong();
    }

    static String show(Object value) {
        if (value instanceof double[] vector) {
            return Vectors.show(vector);
        }
        if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        return value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : String.valueOf(value);
    }

    @Override
    public final String toString() {
        return describe().toString();
    }
}
