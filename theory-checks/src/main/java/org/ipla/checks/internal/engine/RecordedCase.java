package org.ipla.checks.internal.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.Case;
import org.ipla.checks.internal.generator.Steerable;

/**
 * A case that is written down: these inputs, and the simplest for the rest. An input that is out of range, or is never
 * asked for, is an error.
 */
public record RecordedCase(Map<String, ?> inputs) {
    /** What a function says of the case, and the values that it saw. */
    public record Result(Outcome outcome, Map<String, String> inputs) {}

    public static RecordedCase of(Map<String, ?> inputs) {
        return new RecordedCase(inputs);
    }

    public RecordedCase with(String name, Object value) {
        Map<String, Object> more = new HashMap<>(inputs);
        more.put(name, value);
        return new RecordedCase(more);
    }

    public Result evaluate(Function<Case, Outcome> function) {
        Reading reading = new Reading();
        return new Result(SearchCheck.evaluate(function.andThen(reading::whole), reading), reading.describe());
    }

    private final class Reading extends Notes {
        private final Set<String> asked = new LinkedHashSet<>();

        @Override
        public <T> T draw(String name, Arbitrary<T> values) {
            if (values instanceof Composed<T> composed) {
                return composed.drawIn(this, name);
            }
            asked.add(name);
            Object given = inputs.get(name);
            return note(name, given == null ? simplest(values) : admitted(name, given, values));
        }

        @Override
        public long seed(String name) {
            return SearchCase.mix(0, name);
        }

        Outcome whole(Outcome outcome) {
            for (String name : inputs.keySet()) {
                if (!asked.contains(name)) {
                    throw new IllegalArgumentException(
                            "the recorded case gives '" + name + "', but the inputs are " + asked);
                }
            }
            return outcome;
        }
    }

    private static <T> T simplest(Arbitrary<T> values) {
        return values instanceof Steerable<T> steerable
                ? steerable.simplest()
                : options(values).get(0);
    }

    private static <T> T admitted(String name, Object given, Arbitrary<T> values) {
        Object wanted = given instanceof Number number && values instanceof Steerable ? number.doubleValue() : given;
        List<T> candidates = values instanceof Steerable<T> steerable
                ? steerable.nearest(given).stream().toList()
                : options(values);
        return candidates.stream()
                .filter(candidate -> Objects.deepEquals(candidate, wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the recorded case gives '" + name + "' as " + Notes.show(given) + ", which is out of range"));
    }

    private static <T> List<T> options(Arbitrary<T> values) {
        return values.allValues().orElseThrow().toList();
    }
}
