package org.ipla.checks.internal.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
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
        Set<String> asked = new LinkedHashSet<>();
        SearchCase reading = new SearchCase(0) {
            @Override
            <T> T input(String name, Arbitrary<T> values) {
                asked.add(name);
                return read(name, values);
            }
        };
        Function<Case, Outcome> whole = function.andThen(outcome -> {
            for (String name : inputs.keySet()) {
                if (!asked.contains(name)) {
                    throw new IllegalArgumentException(
                            "the recorded case gives '" + name + "', but the inputs are " + asked);
                }
            }
            return outcome;
        });
        return new Result(SearchCheck.evaluate(whole, reading), reading.describe());
    }

    private <T> T read(String name, Arbitrary<T> values) {
        Object given = inputs.get(name);
        Object wanted = given instanceof Number number && values instanceof Steerable ? number.doubleValue() : given;
        Stream<T> candidates = !(values instanceof Steerable<T> steerable)
                ? values.allValues().orElseThrow()
                : given == null ? Stream.of(steerable.simplest()) : steerable.nearest(given).stream();
        return candidates
                .filter(candidate -> given == null || Objects.deepEquals(candidate, wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the recorded case gives '" + name + "' as " + given + ", which is out of range"));
    }
}
