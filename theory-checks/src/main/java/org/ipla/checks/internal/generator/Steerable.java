package org.ipla.checks.internal.generator;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;

/** A jqwik generator whose values can also be moved a little, which is what a search needs to climb. */
public interface Steerable<T> extends Arbitrary<T> {
    T draw(Random random);

    /** Moves the value by about this share of its range. */
    T nudge(T value, double share, Random random);

    /** Returns the nearest value that this generator has, since a range may depend on inputs that have moved. */
    Optional<T> nearest(Object value);

    /** Returns strictly simpler values, the simplest first. */
    List<T> simpler(T value);

    T simplest();

    @Override
    default RandomGenerator<T> generator(int size) {
        return random -> Simplifiable.of(draw(random), value -> simpler(value).stream());
    }

    /** There are none to add: {@link #draw} favours the edges itself. */
    @Override
    default EdgeCases<T> edgeCases(int most) {
        return EdgeCases.none();
    }
}
