package org.ipla.checks.internal.paper;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.ipla.prox.internal.Doubles;

/**
 * The largest step that a corollary allows for an accuracy ε, and the fewest steps that it then asks for.
 *
 * @param constants holds τ and δ
 * @param steps not yet rounded up
 */
public record Guarantee(PaperConstants constants, double steps) {
    private static final double SMALLEST_TAU = 1e-150;

    /** Corollary 5.6, for the average ν_n^0. It is empty if α = 0. */
    public static Optional<Guarantee> forKl(
            PaperConstants any, DoubleUnaryOperator targetMoments, double initialW2Squared, double accuracy) {
        return largestStep(any, c -> c.alpha() > 0 && klAccuracy(c, targetMoments) <= accuracy)
                .map(c -> new Guarantee(c, klSteps(c, initialW2Squared, accuracy)));
    }

    /** Returns the smallest ε for which Corollary 5.6 allows this τ. */
    static double klAccuracy(PaperConstants c, DoubleUnaryOperator targetMoments) {
        return 3 * Math.max(c.bigK(), c.errorConstant(targetMoments) * c.kappa() * Math.pow(c.tau(), c.alpha()));
    }

    static double klSteps(PaperConstants c, double initialW2Squared, double accuracy) {
        return 3 * initialW2Squared / (2 * accuracy * c.tau());
    }

    /**
     * Corollary 5.8, for ρ_n from these steps on. It is empty if R &gt; 0, or α = 0 and κ is too large. A start that is
     * within ε counts as ε away in the condition on τ, which would otherwise allow any error (erratum 11).
     */
    public static Optional<Guarantee> forW2(PaperConstants any, double initialW2Squared, double accuracy) {
        return largestStep(any, c -> allowsForW2(c, Math.max(initialW2Squared, accuracy), accuracy))
                .map(c -> new Guarantee(c, w2Steps(c, initialW2Squared, accuracy)));
    }

    /** Returns whether Corollary 5.8, as printed, allows this τ. */
    static boolean allowsForW2(PaperConstants c, double initialW2Squared, double accuracy) {
        double drift = c.kappa() * Math.pow(c.tau(), c.alpha()) * Math.log(6 * initialW2Squared / accuracy);
        return c.radius() == 0
                && c.bigK() <= c.lambda() * accuracy / 12
                && 96 * drift * drift <= c.lambda() * c.lambda() * accuracy;
    }

    static double w2Steps(PaperConstants c, double initialW2Squared, double accuracy) {
        return 2 * Math.max(0, Math.log(6 * initialW2Squared / accuracy)) / (c.tau() * c.lambda());
    }

    /** Every condition tightens as τ grows. τ ≤ 1 gives δ ≤ κτ. */
    private static Optional<PaperConstants> largestStep(PaperConstants any, Predicate<PaperConstants> allows) {
        DoublePredicate isAllowed = tau -> allows.test(any.withTau(tau));
        return isAllowed.test(SMALLEST_TAU)
                ? Optional.of(any.withTau(Doubles.lastPassing(SMALLEST_TAU, Math.min(1, 1 / any.lambda()), isAllowed)))
                : Optional.empty();
    }
}
