package org.ipla.checks.internal.literature;

import static org.ipla.checks.Inequality.atMost;

import org.ipla.checks.Case;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Generators;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;

/** ULA contracts in W₂, down to a bias of order √(τd). */
final class DalalyanKaragulyan extends UlaTheorem {
    DalalyanKaragulyan(Chains chains) {
        super("dalalyan-karagulyan", chains);
    }

    @Override
    public String source() {
        return "Dalalyan and Karagulyan 2019, Theorem 1, as others restate it";
    }

    @Override
    public String statement() {
        return "ULA, τ ≤ 2/(m + L): W₂(ρ_k, μ*) ≤ (1 − mτ)^k W₂(ρ_0, μ*) + 1.65 (L/m) √(τd)";
    }

    @Override
    public Inequality evaluate(Case c) {
        KnownPotential v = potential(c);
        double m = v.strongConvexity();
        double tau = c.draw("tau", Generators.stepSizes(v));
        c.assume(tau <= 2 / (m + v.smoothness()), "τ ≤ 2/(m + L)");
        ExactLaw law = law(c, v, tau);
        long k = c.draw("k", Generators.stepCounts(v, tau));

        // The power is taken through log1p, as 1 − mτ loses the digits of a short step.
        double contraction = k == 0 ? 1 : Math.exp((double) k * Math.log1p(-Math.min(1, m * tau)));
        Value carried = law.after(0).w2().times(contraction);
        double bias = 1.65 * v.smoothness() / m * Math.sqrt(tau * v.dimension());
        return atMost(law.after(k).w2(), carried.plus(bias)).carrying(carried.value());
    }
}
