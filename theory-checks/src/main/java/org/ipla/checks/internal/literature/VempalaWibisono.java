package org.ipla.checks.internal.literature;

import static org.ipla.checks.Inequality.atMost;

import org.ipla.checks.Case;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Generators;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;

/** ULA contracts in KL, down to a bias of order τd. Strong convexity gives the log-Sobolev inequality that it assumes. */
final class VempalaWibisono extends UlaTheorem {
    VempalaWibisono(Chains chains) {
        super("vempala-wibisono", chains);
    }

    @Override
    public String source() {
        return "Vempala and Wibisono 2019, Theorem 1, as others restate it";
    }

    @Override
    public String statement() {
        return "ULA, τ ≤ m/(4L²): KL(ρ_k) ≤ e^(−mτk) KL(ρ_0) + 8τdL²/m";
    }

    @Override
    public Inequality evaluate(Case c) {
        KnownPotential v = potential(c);
        double m = v.strongConvexity();
        double squared = v.smoothness() * v.smoothness();
        double tau = c.draw("tau", Generators.stepSizes(v));
        c.assume(tau <= m / (4 * squared), "τ ≤ m/(4L²)");
        ExactLaw law = law(c, v, tau);
        Value initial = law.after(0).kl();
        c.assume(Double.isFinite(initial.value()), "KL(ρ_0) is finite");
        long k = c.draw("k", Generators.stepCounts(v, tau));

        Value carried = initial.times(Math.exp(-m * tau * (double) k));
        double bias = 8 * tau * v.dimension() * squared / m;
        return atMost(law.after(k).kl(), carried.plus(bias)).carrying(carried.value());
    }
}
