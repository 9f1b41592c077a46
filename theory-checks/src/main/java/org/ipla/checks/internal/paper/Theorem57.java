package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.RATES;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.sampler.ProxError;

/** The Wasserstein bound, for a potential that is strongly convex everywhere. */
final class Theorem57 {
    private Theorem57() {}

    static Claim on(Scenarios chains) {
        return on(chains, k -> k);
    }

    private static Claim on(Scenarios chains, DoubleUnaryOperator errorsSummed) {
        String statement =
                "W₂²(ρ_k, μ*) ≤ 2(1 − τλ/2)^k W₂²(ρ_0, μ*) + 4K(τ)/λ + 2δ²((1 − e^(−λτk))/(1 − e^(−λτ)))², if R = 0";
        return chains.claim(RATES, "theorem-5.7", "Theorem 5.7", statement, s -> {
            PaperConstants c = s.assumeSmallSteps();
            s.assume(c.radius() == 0, "R = 0");
            double k = s.stepOrLimit();
            s.assume(k > 0, "k ≥ 1");
            return s.compare(law -> {
                double carried = carried(c, law.at(0).w2Squared(law.target()), k);
                double right = carried + errorTerm(c, errorsSummed.applyAsDouble(k));
                return atMost(law.at(k).w2Squared(law.target()), right).carrying(carried);
            });
        });
    }

    /** Returns the bound on W₂²(ρ_k, μ*). */
    static double bound(PaperConstants c, double initialW2Squared, double k) {
        return carried(c, initialW2Squared, k) + errorTerm(c, k);
    }

    static double carried(PaperConstants c, double initialW2Squared, double k) {
        return 2 * Math.exp(k * Math.log1p(-c.tau() * c.lambda() / 2)) * initialW2Squared;
    }

    private static double errorTerm(PaperConstants c, double errorsSummed) {
        double rate = c.lambda() * c.tau();
        double accumulated = c.delta() * Math.expm1(-rate * errorsSummed) / Math.expm1(-rate);
        return 4 * c.bigK() / c.lambda() + 2 * accumulated * accumulated;
    }

    static Erratum erratum4() {
        String statement = "the error term sums k errors, not k − 1";
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1e-3, "tau", 500, "kappa", 10, "alpha", 0, "k", 1))
                .with("error", ProxError.CONSTANT);
        return Erratum.of(
                4, "Theorem 5.7", statement, on(Scenarios.GAUSSIAN), on(Scenarios.GAUSSIAN, k -> k - 1), known);
    }
}
