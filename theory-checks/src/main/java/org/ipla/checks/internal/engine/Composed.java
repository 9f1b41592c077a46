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

    /** The counterexample shows the value, and not the inputs that it was built from. */
    T drawIn(Case outer, String name) {
        return outer.note(name, build.apply(new Case() {
            @Override
            public <U> U draw(String part, Arbitrary<U> values) {
                U value = outer.draw(name + "." + part, values);
                outer.hide(name + "." + part);
                return value;
            }

            @Override
            public long seed(String part) {
                return outer.seed(name + "." + part);
            }

            @Override
            public <U> U note(String part, U value) {
                return value;
            }

            @Override
            public void hide(String... parts) {}
        }));
    }
}
