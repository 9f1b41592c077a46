package org.ipla.checks.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import org.ipla.checks.internal.generator.Steerable;
import org.jspecify.annotations.Nullable;

/** One value from a jqwik generator, with what it takes to move it, to shrink it, and to carry it to another case. */
sealed interface Input<T> {
    /** What jqwik passes its generators for a property of 1000 tries. */
    int SIZE = 1000;

    T value();

    Input<T> nudged(double share, Random random);

    Stream<Input<T>> simpler();

    /** Returns the input that is most like an earlier one of the same name, or else a fresh one. */
    static <T> Input<T> of(Arbitrary<T> values, @Nullable Input<?> earlier, long seed) {
        if (values instanceof Steerable<T> steerable) {
            Optional<T> like = earlier == null ? Optional.empty() : steerable.nearest(earlier.value());
            return new Steered<>(steerable, like.orElseGet(() -> steerable.draw(new Random(seed))));
        }
        return earlier instanceof Replayed<?> replayed
                ? Replayed.of(values, replayed.seed(), replayed.shrinks())
                : Replayed.of(values, seed, List.of());
    }

    /** A value that can move by small steps. */
    record Steered<T>(Steerable<T> values, T value) implements Input<T> {
        @Override
        public Input<T> nudged(double share, Random random) {
            return new Steered<>(values, values.nudge(value, share, random));
        }

        @Override
        public Stream<Input<T>> simpler() {
            return values.simpler(value).stream().map(next -> new Steered<>(values, next));
        }
    }

    /**
     * A value of any other generator. It is known by its seed and by which shrinking step was taken each time, so that it
     * can be drawn again from a generator that depends on other inputs. It moves only by being drawn afresh.
     */
    record Replayed<T>(Arbitrary<T> values, long seed, List<Integer> shrinks, Shrinkable<T> drawn, T value)
            implements Input<T> {
        private static final int MAX_CANDIDATES = 100;

        static <T> Input<T> of(Arbitrary<T> values, long seed, List<Integer> shrinks) {
            return CheckProperty.exclusively(() -> {
                Shrinkable<T> drawn = values.generator(SIZE).next(new Random(seed));
                for (int index : shrinks) {
                    drawn = drawn.shrink().skip(index).findFirst().orElse(drawn);
                }
                return new Replayed<>(values, seed, shrinks, drawn, drawn.value());
            });
        }

        @Override
        public Input<T> nudged(double share, Random random) {
            return random.nextDouble() < 4 * share ? of(values, random.nextLong(), List.of()) : this;
        }

        @Override
        public Stream<Input<T>> simpler() {
            return IntStream.range(0, (int) drawn.shrink().limit(MAX_CANDIDATES).count())
                    .mapToObj(index -> of(
                            values,
                            seed,
                            Stream.concat(shrinks.stream(), Stream.of(index)).toList()));
        }
    }
}
