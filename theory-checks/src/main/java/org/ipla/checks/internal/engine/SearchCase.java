package org.ipla.checks.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;

/** A case that draws each input when it is first asked for, and remembers it, so that it can be moved or shrunk. */
final class SearchCase extends Notes {
    private final Map<String, Input<?>> inherited;
    private final Map<String, Input<?>> asked = new LinkedHashMap<>();

    SearchCase(long seed) {
        this(seed, Map.of());
    }

    private SearchCase(long seed, Map<String, Input<?>> inherited) {
        super(seed);
        this.inherited = inherited;
    }

    @Override
    <T> T input(String name, Arbitrary<T> values) {
        Input<T> input = Input.of(values, asked.getOrDefault(name, inherited.get(name)), mix(seed, name));
        asked.put(name, input);
        return input.value();
    }

    /** Returns a fresh case with the same discrete choices. */
    SearchCase redrawn(long newSeed) {
        Map<String, Input<?>> choices = new HashMap<>(asked);
        choices.values().removeIf(Input::isSteerable);
        return new SearchCase(newSeed, choices);
    }

    /** Returns a case nearby: a few inputs have moved, by a share of their ranges between 0.001 and 0.5. */
    SearchCase neighbour(Random random, boolean keepsChoices) {
        Map<String, Input<?>> moved = inputs();
        List<Map.Entry<String, Input<?>>> movable = new ArrayList<>(asked.entrySet());
        movable.removeIf(entry -> keepsChoices && !entry.getValue().isSteerable());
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
}
