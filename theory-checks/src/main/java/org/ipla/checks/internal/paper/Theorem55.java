package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.RATES;

import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;

/** The KL bound for the average ν_n^N. The mean of the KLs stands in: it is at least that KL, and is what the proof bounds. */
final class Theorem55 extends ChainStatement {
    static final int SUMMED_TERMS = 40;

    Theorem55(Scenarios chains) {
        super(
                chains,
                RATES,
                "theorem-5.5",
                "Theorem 5.5",
                "KL(ν_n^N) + W₂²(ρ_(N+n), μ*)/(2nτ) ≤ W₂²(ρ_N, μ*)/(2nτ) + C(μ*)κτ^α + K(τ), if α > 0");
    }

    @Override
    Inequality evaluate(Scenario s) {
        PaperConstants c = s.assumeShortStep().assumeSmallError().constants();
        s.assume(c.alpha() > 0, "α > 0");
        int burnIn = s.step("N");
        int n = s.input().count("n", s.onGrid() ? 4 : SUMMED_TERMS);
        double time = 2 * n * c.tau();
        return s.compare(law -> {
            double carried = law.at(burnIn).w2Squared(law.target()) / time;
            double left = meanKl(law, burnIn, n) + law.at(burnIn + n).w2Squared(law.target()) / time;
            return atMost(left, carried + c.klFloor(law.target()::moment)).carrying(carried);
        });
    }

    /**
     * Sums the first terms, and bounds the rest in growing blocks. Those occur only for Gaussians, whose KL is a sum of
     * convex functions of monotone sequences: over a block it stays below the sum of its values at the two ends.
     */
    static double meanKl(ChainLaw law, double burnIn, double n) {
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
