package org.ipla.prox.internal.proof;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** How the attempt to prove one part of (V) came out. T holds that part's constants. */
public sealed interface Decision<T> {
    /** Returns the argument, a sentence for each step. */
    List<String> derivation();

    default Optional<T> proved() {
        return this instanceof Proved<T> proved ? Optional.of(proved.constants()) : Optional.empty();
    }

    /** It holds for all x, with these constants. */
    record Proved<T>(T constants, List<String> derivation) implements Decision<T> {}

    /** It fails. At the point, V's second derivative along the unit direction is at most {@code curvature}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Refuted<T>(double[] point, double[] direction, double curvature, List<String> derivation)
            implements Decision<T> {}

    /** The rules do not reach it. */
    record Undecided<T>(String reason) implements Decision<T> {
        @Override
        public List<String> derivation() {
            return List.of("Not decided by proof: " + reason + ".");
        }
    }

    /** Runs an attempt, which may give up. */
    static <T> Decision<T> of(Supplier<Decision<T>> attempt) {
        try {
            return attempt.get();
        } catch (Undecidable undecidable) {
            return new Undecided<>(undecidable.reason());
        }
    }
}
