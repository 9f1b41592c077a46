package org.ipla.checks.internal.engine;

import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;
import org.ipla.checks.Case;
import org.ipla.checks.internal.generator.Simplifiable;

/**
 * A jqwik generator that builds its value from named inputs, which may depend on one another. Under a plain property it
 * shrinks input by input. In a claim its inputs become the case's own, so the search steers them too.
 */
public record Composed<T>(Function<Case, T> build) implements Arbitrary<T> {
    @Override
    public RandomGenerator<T> generator(int size) {
        return random -> Simplifiable.of(new SearchCase(random.nextLong()), this::simpler)
                .map(build);
    }

    @Override
    public EdgeCases<T> edgeCases(int most) {
        return EdgeCases.none();
    }

    /** A case knows its inputs only once they have been asked for. */
    private Stream<SearchCase> simpler(SearchCase input) {
        T unused = build.apply(input);
        return input.simpler();
    }
}
