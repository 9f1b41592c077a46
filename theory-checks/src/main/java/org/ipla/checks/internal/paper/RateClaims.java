package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.family.Families.RATES;
import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.paper.Scenario.Terms;

/**
 * The bounds on KL and W₂. For the average ν_n^N the mean of the KLs stands in, which is at least its KL: that is the
 * stronger statement, and the one that the proof gives.
 */
final class RateClaims {
    static final String THEOREM_57 =
            "W₂²(ρ_k, μ*) ≤ 2(1 − τλ/2)^k W₂²(ρ_0, μ*) + 4K(τ)/λ + 2δ²((1 − e^(−λτk))/(1 − e^(−λτ)))², if R = 0";

    private static final int SUMMED_TERMS = 40;

    private RateClaims() {}

    static SearchCheck theorem55(Scenarios scenarios) {
        String statement = "KL(ν_n^N) + W₂²(ρ_(N+n), μ*)/(2nτ) ≤ W₂²(ρ_N, μ*)/(2nτ) + C(μ*)κτ^α + K(τ), if α > 0";
        return scenarios.claim(RATES, "theorem-5.5", "Theorem 5.5", statement, s -> {
            PaperConstants c = s.underTheorems().constants();
            assume(c.alpha() > 0, "α > 0");
            int burnIn = s.step("N");
            int n = s.input().count("n", s.onGrid() ? 4 : SUMMED_TERMS);
            double time = 2 * n * c.tau();
            return s.compare(law -> {
                double carried = law.at(burnIn).w2Squared(law.target()) / time;
                double left = meanKl(law, burnIn, n) + law.at(burnIn + n).w2Squared(law.target()) / time;
                return new Terms(left, carried + c.klFloor(law.target()::moment)).carrying(carried);
            });
        });
    }

    static SearchCheck corollary56(Scenarios scenarios) {
        String statement = "KL(ν_n^0) ≤ ε, if C(μ*)κτ^α and K(τ) are at most ε/3, τ ≤ 1 and n ≥ 3W₂²(ρ_0, μ*)/(2ετ)";
        return scenarios.claim(RATES, "corollary-5.6", "Corollary 5.6", statement, s -> {
            PaperConstants c = s.underTheorems().constants();
            assume(c.alpha() > 0 && c.tau() <= 1, "α > 0 and τ ≤ 1");
            ChainLaw rough = s.laws().apply(s.dynamics(), 0);
            double slack = s.input().logUniform("epsilon / least", 1, 100);
            double accuracy = s.input().note("epsilon", slack * Guarantee.klAccuracy(c, rough.target()::moment));
            double initial = rough.at(0).w2Squared(rough.target());
            double n = s.input().note("n", Math.max(1, Math.ceil(Guarantee.klSteps(c, initial, accuracy))));
            assume(!s.onGrid() || n <= SUMMED_TERMS, "n is within the quadrature's reach");
            return s.compare(law -> new Terms(meanKl(law, 0, n), accuracy).carrying(initial / (2 * n * c.tau())));
        });
    }

    static SearchCheck theorem57(Scenarios scenarios) {
        return scenarios.claim(RATES, "theorem-5.7", "Theorem 5.7", THEOREM_57, s -> wasserstein(s, k -> k));
    }

    /** Theorem 5.7, with how many errors its last term sums by step k. */
    static Outcome wasserstein(Scenario s, DoubleUnaryOperator errorsSummed) {
        PaperConstants c = s.underTheorems().constants();
        assume(c.radius() == 0, "R = 0");
        double k = s.stepOrLimit();
        assume(k > 0, "k ≥ 1");
        return s.compare(law -> {
            double initial = law.at(0).w2Squared(law.target());
            return new Terms(law.at(k).w2Squared(law.target()), c.w2Bound(initial, k, errorsSummed.applyAsDouble(k)))
                    .carrying(c.w2Carried(initial, k));
        });
    }

    /** The sentence after Corollary 5.8, for an ε of at most this multiple of W₂²(ρ_0, μ*). */
    static Outcome staysWithin(Scenario s, double largestMultiple) {
        PaperConstants c = s.underTheorems().constants();
        ChainLaw closedForm = s.laws().apply(s.dynamics(), 0);
        double initial = closedForm.at(0).w2Squared(closedForm.target());
        // The corollary's conditions see ε through this logarithm.
        double log = s.input().logUniform("log(6 initial/epsilon)", 1e-4, 15);
        double accuracy = s.input().note("epsilon", 6 * initial * Math.exp(-log));
        assume(accuracy <= largestMultiple * initial, "W₂²(ρ_0, μ*) ≥ ε");
        assume(Guarantee.allowsForW2(c, initial, accuracy), "τ meets the corollary's conditions");
        double least = Math.max(1, Math.ceil(Guarantee.w2Steps(c, initial, accuracy)));
        double n = s.input().note("n", least + s.stepOrLimit());
        return s.compare(
                law -> new Terms(law.at(n).w2Squared(law.target()), accuracy).carrying(c.w2Carried(initial, n)));
    }

    /**
     * Sums the first terms, and bounds the rest in growing blocks. Those occur only for Gaussians, whose KL is a sum of
     * convex functions of monotone sequences: over a block it stays below the sum of its values at the two ends.
     */
    private static double meanKl(ChainLaw law, double burnIn, double n) {
        double sum = 0;
        double done = 0;
        while (done < n) {
            double end = done < SUMMED_TERMS ? done + 1 : Math.min(n, Math.ceil(1.5 * done));
            double first = end == done + 1 ? 0 : law.at(burnIn + done + 1).kl();
            sum += (end - done) * (first + law.at(burnIn + end).kl());
            done = end;
        }
        return sum / n;
    }
}
