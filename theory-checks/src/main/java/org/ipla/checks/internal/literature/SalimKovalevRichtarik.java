package org.ipla.checks.internal.literature;

import static org.ipla.checks.Inequality.atMost;

import java.util.function.BiFunction;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Start;
import org.ipla.prox.Potential;

/**
 * A step of PGLA is a proximal gradient step on the KL divergence, for an m-strongly convex F with an L-Lipschitz gradient
 * and an M-Lipschitz G. Every term adds up over the coordinates of a lasso, so one dimension stands for all.
 *
 * @param laws gives PGLA's law for a potential and a step size
 */
record SalimKovalevRichtarik(BiFunction<Potential, Double, ExactLaw> laws) implements Claim {
    private static final int CASES = 8;

    @Override
    public String id() {
        return "salim-kovalev-richtarik/lasso";
    }

    @Override
    public String family() {
        return "Other papers";
    }

    @Override
    public int cases() {
        return CASES;
    }

    @Override
    public String source() {
        return "Salim, Kovalev and Richtárik 2019, Theorem 1";
    }

    @Override
    public String statement() {
        return "PGLA, τ ≤ 1/L, y the point before the prox: 2τ KL(y_(k+1)) + W₂²(ρ_(k+1), μ*) ≤ (1 − mτ) W₂²(ρ_k, μ*)"
                + " + τ²(2Ld + M²)";
    }

    @Override
    public Inequality evaluate(Case c) {
        double m = c.logUniform("m", 0.01, 100);
        double sd = 1 / Math.sqrt(m);
        // The bound is nearly met by a long step on a heavy kink that lies far from the mass.
        boolean extreme = !c.flag("moderate");
        double w = (extreme ? c.uniform("heavy weight", 10, 20) : c.logUniform("weight", 0.1, 10)) / sd;
        double b = (extreme ? c.uniform("far centre", 1.5, 2) : c.uniform("centre", 0, 2)) * w / m;
        double tau = extreme ? 1 / m : c.logUniform("tau times L", 0.03, 1) / m;
        KnownPotential v = c.note("V", KnownPotential.lasso(1, m, b, w));
        double[] mean = {v.constants().minimiser().orElseThrow()[0] + c.uniform("offset", -4, 4) * sd};
        Start start = Start.gaussian(mean, c.flag("gaussian start") ? c.logUniform("deviation", 0.5, 2) * sd : 0);
        ExactLaw law = laws.apply(v.potential(), c.note("tau", tau)).from(c.note("start", start));
        int k = c.integer("k", 0, 3);

        Value carried = law.after(k).w2Squared().times(Math.max(0, 1 - m * tau));
        Value kl = law.beforeProx().after(k + 1L).kl();
        Value left = kl.times(2 * tau).plus(law.after(k + 1L).w2Squared());
        return atMost(left, carried.plus(tau * tau * (2 * m + w * w))).carrying(carried.value());
    }
}
