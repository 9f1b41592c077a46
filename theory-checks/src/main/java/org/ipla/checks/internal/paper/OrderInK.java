package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.RATES;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.Measure;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** How fast a chain forgets its start, measured on the exact law. The theorems bound this rate from one side. */
final class OrderInK {
    private static final String SOURCE = "Exact law; compare Theorems 5.5 and 5.7";

    private OrderInK() {}

    /**
     * The spread of ρ_k adds to both distances what it would from the minimiser; that share of them is the tolerance. {@code
     * running} gives the dynamics whose law is taken: the identity, except for a planted fault.
     */
    static Claim ofAGaussian(UnaryOperator<Dynamics> running) {
        String statement = "from far along the slowest direction, KL and W₂² fall by the factor (1 + τλ)² a step";
        return new Statement(RATES, "order-in-k/gaussian", 300, SOURCE, statement, c -> {
            int d = c.count("d", 50);
            double[] spectrum = Scenarios.spectrum(c, d);
            double tau = c.logUniform("tau", 1e-6 / spectrum[0], 1 / spectrum[0]);
            double rate = 2 * Math.log1p(tau * spectrum[0]);
            double k = c.note("k", Math.ceil(c.uniform("k in relaxation times", 0.5, 5) / rate));
            double[] origin = new double[d];
            double[] start = origin.clone();
            start[0] = c.logUniform("start", 1e4 / Math.sqrt(spectrum[0]), 1e8 / Math.sqrt(spectrum[0]));
            Dynamics dynamics = running.apply(Dynamics.exactProx(tau));
            ChainLaw far = new GaussianChain(spectrum, dynamics, start, origin);
            ChainLaw near = new GaussianChain(spectrum, Dynamics.exactProx(tau), origin, origin);
            Function<ToDoubleFunction<Measure>, Inequality> decay = distance -> {
                double early = distance.applyAsDouble(far.at(k));
                double late = distance.applyAsDouble(far.at(2 * k));
                double share = Math.max(
                        distance.applyAsDouble(near.at(k)) / early, distance.applyAsDouble(near.at(2 * k)) / late);
                c.assume(share < 0.1, "the start still outweighs the bias");
                double measured = Math.log(early / late) / k;
                return atMost(Math.abs(measured - rate) * k, -Math.log1p(-share))
                        .withRounding(1e4 * Vectors.EPSILON)
                        .because("The rate of decay is " + Numbers.rounded(measured / rate, 6)
                                + " times 2 log(1 + tau lambda).");
            };
            return Inequality.worstOf(decay.apply(Measure::kl), decay.apply(law -> law.w2Squared(far.target())));
        });
    }

    static Claim atLeast(Scenarios chains) {
        String statement = "W₂²(ρ_k, ρ_∞) falls by at least the factor (1 + τλ)² a step, and so does W₂²(ρ_k, ρ_(k+1))";
        return chains.claim(RATES, "order-in-k", SOURCE, statement, s -> {
            double rate = 2 * Math.log1p(s.constants().tau() * s.constants().lambda());
            int k = s.step("k");
            boolean toLimit = s.isLimitCheap() && s.input().flag("to the limit");
            return s.compare(law -> {
                Measure next = law.at(k + 1);
                double before = law.at(k).w2Squared(toLimit ? law.at(Double.POSITIVE_INFINITY) : next);
                double after = next.w2Squared(law.at(toLimit ? Double.POSITIVE_INFINITY : k + 2));
                s.assume(after > 1e-9 * next.moment(2), "the law has not yet settled");
                return Statement.cancelling(atMost(rate, Math.log(before / after)), next.moment(2) / after);
            });
        });
    }
}
