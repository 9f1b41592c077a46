package org.ipla.checks.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.Case;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * A case that draws each input when it is first asked for, and remembers it, so that it can be moved or shrunk. Its named values
 * become text only when a counterexample is shown.
 */
class SearchCase implements Case {
    private final long seed;
    private final Map<String, Input<?>> inherited;
    private final Map<String, Input<?>> asked = new LinkedHashMap<>();
    private final Map<String, Object> notes = new LinkedHashMap<>();

    // Begins the names of the inputs of the composed value that is being built. The value is shown, and they are not.
    private String scope = "";

    SearchCase(long seed) {
        this(seed, Map.of());
    }

    private SearchCase(long seed, Map<String, Input<?>> inherited) {
        this.seed = seed;
        this.inherited = inherited;
    }

    /** Returns the input of this full name, from a generator that is not composed. */
    <T> T input(String name, Arbitrary<T> values) {
        Input<T> input = Input.of(values, asked.getOrDefault(name, inherited.get(name)), mix(seed, name));
        asked.put(name, input);
        return input.value();
    }

    @Override
    public <T> T draw(String name, Arbitrary<T> values) {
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
    public long seed(String name) {
        return mix(seed, scope + name);
    }

    @Override
    public <T> T note(String name, T value) {
        if (scope.isEmpty()) {
            notes.put(name, value instanceof double[] vector ? vector.clone() : value);
        }
        return value;
    }

    @Override
    public void hide(String... names) {
        for (String name : names) {
            notes.remove(scope.concat(name));
        }
    }

    /** Returns a fresh case with the same discrete choices. */
    SearchCase redrawn(long newSeed) {
        Map<String, Input<?>> choices = new HashMap<>(asked);
        choices.values().removeIf(Input.Steered.class::isInstance);
        return new SearchCase(newSeed, choices);
    }

    /** Returns a case nearby: a few inputs have moved, by a share of their ranges between 0.001 and 0.5. */
    SearchCase neighbour(Random random, boolean keepsChoices) {
        Map<String, Input<?>> moved = inputs();
        List<Map.Entry<String, Input<?>>> movable = new ArrayList<>(asked.entrySet());
        movable.removeIf(entry -> keepsChoices && !(entry.getValue() instanceof Input.Steered));
        double share = 0.5 * Math.pow(500, -random.nextDouble() * random.nextDouble());
        for (int moves = movable.isEmpty() ? 0 : 1 + random.nextInt(3); moves > 0; moves--) {
            moved.computeIfPresent(
                    movable.get(random.nextInt(movable.size())).getKey(), (name, input) -> input.nudged(share, random));
        }
        return new SearchCase(seed, moved);
    }

    /** Returns the cases in which one input is simpler. */
    Stream<SearchCase> simpler() {
        return asked.entrySet().stream()
                .flatMap(entry -> entry.getValue().simpler().map(input -> {
                    Map<String, Input<?>> changed = inputs();
                    changed.put(entry.getKey(), input);
                    return new SearchCase(seed, changed);
                }));
    }

    /** An input on a branch that this case did not take is kept, for a neighbour that takes it. */
    private Map<String, Input<?>> inputs() {
        Map<String, Input<?>> all = new HashMap<>(inherited);
        all.putAll(asked);
        return all;
    }

    Map<String, String> describe() {
        Map<String, String> text = new LinkedHashMap<>();
        notes.forEach((name, value) -> text.put(name, show(value)));
        return Collections.unmodifiableMap(text);
    }

    static long mix(long seed, String name) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + name.hashCode()).nextLong();
    }

    private static String show(Object value) {
        if (value instanceof double[] vector) {
            return Vectors.show(vector);
        }
        if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        return value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : String.valueOf(value);
    }

    @Override
    public String toString() {
        return describe().toString();
    }
}
