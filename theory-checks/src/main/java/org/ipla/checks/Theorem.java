package org.ipla.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.engine.Once;
import org.ipla.checks.internal.prover.ProofSearch.Bound;
import org.ipla.checks.internal.prover.WorstCase.Attained;
import org.ipla.prox.internal.Numbers;

/**
 * What a {@link Prover} has proved of a scheme at one step size, for every potential of a class.
 *
 * @param hypotheses the scheme and the class, in words
 * @param tau the step size
 * @param rate ρ: W₂ between the laws of two chains falls like Cρ^k, and C = 1 if x is the only state
 * @param errorGain prox errors of length δ move x by at most gain·δ, at every step
 * @param secondMoment E|x − x*|² under the stationary law
 * @param bias W₂ between the stationary law and the target
 */
public record Theorem(String hypotheses, double tau, Figure rate, Figure errorGain, Figure secondMoment, Figure bias) {
    /** A bound, beside the worst case that is known. */
    public static final class Figure {
        private final Supplier<Bound> bound;
        private final Ball factor;
        private final Supplier<Attained> worst;

        /** The factor takes both from one dimension to the theorem's. A gate on one figure waits for no other search. */
        Figure(Supplier<Bound> proof, Ball factor, Supplier<Attained> search) {
            bound = new Once<>(proof);
            this.factor = factor;
            worst = new Once<>(search);
        }

        /** Returns the bound, if a proof has passed the check in rigorous arithmetic. */
        public OptionalDouble proved() {
            double value = bound.get().value();
            return bound.get().isProved()
                    ? OptionalDouble.of(
                            factor.value() == 1 ? value : factor.times(value).upper())
                    : OptionalDouble.empty();
        }

        /** Returns why there is no bound; empty if there is one. */
        public String reason() {
            return bound.get().isProved() ? "" : bound.get().text();
        }

        /** Returns the figure of one potential of the class, below which no proof can go. It is infinite if a chain diverges. */
        public double attained() {
            return factor.value() * worst.get().value();
        }

        /** Returns that potential in one dimension, as {@code --potential} takes it. */
        public String attainedOn() {
            return worst.get().potential();
        }

        /** Returns the proof. A scheme with no prox has the error gain 0, which needs none. */
        public Optional<Certificate> certificate() {
            Bound found = bound.get();
            return Optional.ofNullable(found.proof()).map(proof -> Certificate.of(proof, found.text()));
        }
    }

    /** Returns the theorem in one sentence, with its hypotheses. Bounds are rounded up. */
    public String statement() {
        if (rate.proved().isEmpty()) {
            return "No rate is proved for " + hypotheses + ": " + rate.reason() + ".";
        }
        List<String> parts = new ArrayList<>();
        parts.add("W₂ between the laws of two chains falls like "
                + Numbers.exact(rate.proved().getAsDouble()) + "^k");
        errorGain.proved().stream()
                .filter(gain -> gain > 0)
                .forEach(gain ->
                        parts.add("prox errors of length δ move x by at most " + Numbers.roundedUp(gain, 5) + "δ"));
        secondMoment
                .proved()
                .ifPresent(bound -> parts.add("the stationary law has E|x − x*|² ≤ " + Numbers.roundedUp(bound, 5)));
        bias.proved()
                .ifPresent(bound ->
                        parts.add("its W₂ distance from the target is at most " + Numbers.roundedUp(bound, 5)));
        return "Theorem. For " + hypotheses + ": " + String.join("; ", parts) + ".";
    }

    @Override
    public String toString() {
        return statement();
    }
}
