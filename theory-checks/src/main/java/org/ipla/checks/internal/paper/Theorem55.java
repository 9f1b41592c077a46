package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.RATES;

import org.ipla.checks.Claim;
import org.ipla.checks.internal.law.ChainLaw;

/** The KL bound for the average ν_n^N. The mean of the KLs stands in: it is at least that KL, and is what the proof bounds. */
final class Theorem55 {
    private static final int SUMMED_TERMS = 40;

    private Theorem55() {}

    static Claim on(Scenarios chains) {
        String statement = "KL(ν_n^N) + W₂²(ρ_(N+n), μ*)/(2nτ) ≤ W₂²(ρ_N, μ*)/(2nτ) + C(μ*)κτ^α + K(τ), if α > 0";
        return chains.claim(RATES, "theorem-5.5", "Theorem 5.5", statement, s -> {
            PaperConstants c = s.assumeSmallSteps();
            s.assume(c.alpha() > 0, "α > 0");
            int burnIn = s.step("N");
            int n = s.input().count("n", s.onGrid() ? 4 : SUMMED_TERMS);
            double time = 2 * n * c.tau();
            return s.compare(law -> {
                double carried = law.at(burnIn).w2Squared(law.target()) / time;
                double left = meanKl(law, burnIn, n) + law.at(burnIn + n).w2Squared(law.target()) / time;
                return atMost(left, carried + c.klFloor(law.target()::moment)).carrying(carried);
            });
        });
    }

    /** The step size and the steps that reach KL ≤ ε. {@link Guarantee#forKl} solves its conditions. */
    static Claim corollary56(Scenarios chains) {
        String statement = "KL(ν_n^0) ≤ ε, if C(μ*)κτ^α and K(τ) are at most ε/3, τ ≤ 1 and n ≥ 3W₂²(ρ_0, μ*)/(2ετ)";
        return chains.claim(RATES, "corollary-5.6", "Corollary 5.6", statement, s -> {
            PaperConstants c = s.assumeSmallSteps();
            s.assume(c.alpha() > 0 && c.tau() <= 1, "α > 0 and τ ≤ 1");
            double slack = s.input().logUniform("epsilon / least", 1, 100);
            return s.compare(law -> {
                double accuracy = s.input().note("epsilon", slack * Guarantee.klAccuracy(c, law.target()::moment));
                double initial = law.at(0).w2Squared(law.target());
                double n = s.input().note("n", Math.max(1, Math.ceil(Guarantee.klSteps(c, initial, accuracy))));
                s.assume(!s.onGrid() || n <= SUMMED_TERMS, "n is within the quadrature's reach");
                return atMost(meanKl(law, 0, n), accuracy).carrying(initial / (2 * n * c.tau()));
            });
        });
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
