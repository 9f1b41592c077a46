package org.ipla.checks.internal.generator;

import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A value that jqwik shrinks through a function that lists simpler ones. Its distance counts down, so shrinking ends. */
public record Simplifiable<T>(T value, Function<T, Stream<T>> simpler, int stepsLeft) implements Shrinkable<T> {
    private static final int MAX_STEPS = 1000;

    public static <T> Shrinkable<T> of(T value, Function<T, Stream<T>> simpler) {
        return new Simplifiable<>(value, simpler, MAX_STEPS);
    }

    @Override
    public Stream<Shrinkable<T>> shrink() {
        return stepsLeft == 0
                ? Stream.empty()
                : simpler.apply(value).map(next -> new Simplifiable<>(next, simpler, stepsLeft - 1));
    }

    @Override
    public ShrinkingDistance distance() {
        return ShrinkingDistance.of(stepsLeft);
    }
}
