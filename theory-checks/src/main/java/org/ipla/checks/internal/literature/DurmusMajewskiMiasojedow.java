package org.ipla.checks.internal.literature;

import static org.ipla.checks.Inequality.atMost;

import org.ipla.checks.Case;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Generators;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;

/** A step of ULA is a step of gradient descent on the KL divergence, in the Wasserstein metric. */
final class DurmusMajewskiMiasojedow extends UlaTheorem {
    DurmusMajewskiMiasojedow(Chains chains) {
        super("durmus-majewski-miasojedow", chains);
    }

    @Override
    public String source() {
        return "Durmus, Majewski and Miasojedow 2019, as others restate it";
    }

    @Override
    public String statement() {
        return "ULA, τ ≤ 1/L: 2τ KL(ρ_(k+1)) + W₂²(ρ_(k+1), μ*) ≤ (1 − mτ) W₂²(ρ_k, μ*) + 2Ldτ²";
    }

    @Override
    public Inequality evaluate(Case c) {
        KnownPotential v = potential(c);
        double tau = c.draw("tau", Generators.stepSizes(v));
        c.assume(tau <= 1 / v.smoothness(), "τ ≤ 1/L");
        ExactLaw law = law(c, v, tau);
        long k = c.draw("k", Generators.stepCounts(v, tau));

        ExactLaw.Figures next = law.after(k + 1);
        Value carried = law.after(k).w2Squared().times(1 - v.strongConvexity() * tau);
        double bias = 2 * v.smoothness() * v.dimension() * tau * tau;
        return atMost(next.kl().times(2 * tau).plus(next.w2Squared()), carried.plus(bias))
                .carrying(carried.value());
    }
}
