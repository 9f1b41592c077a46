package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.family.Families.RATES;
import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.law.Summary.Quantity.W2_SQUARED;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.law.Scheme;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.paper.Scenario.Terms;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * How fast a chain forgets its start, measured on the exact law.
 *
 * @param running turns the dynamics that a case describes into those whose law is taken: the identity, except for a fault
 */
record DecayClaims(UnaryOperator<Dynamics> running) {
    private static final String SOURCE = "Exact law; compare Theorems 5.5 and 5.7";

    List<SearchCheck> all() {
        return List.of(
                geometricRate(),
                contraction(Scenarios.STRONGLY_CONVEX_QUARTIC),
                corollary58("gaussian", 200, Catalogue::gaussian),
                corollary58("quartic", 2, c -> Potentials.quartic(c.count("d", 3), c.logUniform("a", 1, 10))));
    }

    /** The spread of ρ_k adds to both distances what it would from the minimiser; that share of them is the tolerance. */
    private SearchCheck geometricRate() {
        String statement = "from far along the slowest direction, KL and W₂² fall by the factor (1 + τλ)² a step";
        return new SearchCheck(new Description(RATES, "order-in-k", "gaussian", SOURCE, statement), 300, c -> {
            int d = c.count("d", 50);
            double[] spectrum = Catalogue.spectrum(c, d);
            double tau = c.logUniform("tau", 1e-6 / spectrum[0], 1 / spectrum[0]);
            double rate = 2 * Math.log1p(tau * spectrum[0]);
            double k = c.note("k", Math.ceil(c.uniform("k in relaxation times", 0.5, 5) / rate));
            double[] origin = new double[d];
            double[] start = origin.clone();
            start[0] = c.logUniform("start", 1e4 / Math.sqrt(spectrum[0]), 1e8 / Math.sqrt(spectrum[0]));
            Dynamics dynamics = running.apply(Dynamics.exactProx(tau));
            ChainLaw far = new GaussianChain(spectrum, dynamics, start, origin);
            ChainLaw near = new GaussianChain(spectrum, Dynamics.exactProx(tau), origin, origin);
            Function<ToDoubleFunction<Measure>, Sides> decay = distance -> {
                double early = distance.applyAsDouble(far.at(k));
                double late = distance.applyAsDouble(far.at(2 * k));
                double share = Math.max(
                        distance.applyAsDouble(near.at(k)) / early, distance.applyAsDouble(near.at(2 * k)) / late);
                assume(share < 0.1, "the start still outweighs the bias");
                double measured = Math.log(early / late) / k;
                return atMost(Math.abs(measured - rate) * k, -Math.log1p(-share), 1e4 * Vectors.EPSILON)
                        .because("The rate of decay is " + Numbers.rounded(measured / rate, 6)
                                + " times 2 log(1 + tau lambda).");
            };
            return Outcome.worstOf(decay.apply(Measure::kl), decay.apply(law -> law.w2Squared(far.target())));
        });
    }

    private SearchCheck contraction(Scenarios scenarios) {
        String statement = "W₂²(ρ_k, ρ_∞) falls by at least the factor (1 + τλ)² a step, and so does W₂²(ρ_k, ρ_(k+1))";
        return scenarios.claim(RATES, "order-in-k", SOURCE, statement, drawn -> {
            Scenario s =
                    new Scenario(drawn.input(), drawn.constants(), running.apply(drawn.dynamics()), drawn.laws(), true);
            double rate = 2 * Math.log1p(s.constants().tau() * s.constants().lambda());
            int k = s.step("k");
            boolean toLimit = s.isLimitCheap() && s.input().flag("to the limit");
            return s.compare(law -> {
                Measure next = law.at(k + 1);
                double before = law.at(k).w2Squared(toLimit ? law.at(Double.POSITIVE_INFINITY) : next);
                double after = next.w2Squared(law.at(toLimit ? Double.POSITIVE_INFINITY : k + 2));
                assume(after > 1e-9 * next.moment(2), "the law has not yet settled");
                return new Terms(rate, Math.log(before / after), next.moment(2) / after);
            });
        });
    }

    private SearchCheck corollary58(String name, int cases, Function<Case, Potential> potentials) {
        String statement = "W₂²(ρ_n, μ*) ≤ ε, if R = 0 and τ and n meet the corollary's conditions";
        return new SearchCheck(new Description(RATES, "corollary-5.8", name, "Corollary 5.8", statement), cases, c -> {
            Potential potential = potentials.apply(c);
            int d = potential.dimension();
            boolean closedForm = potential instanceof Gaussian;
            double distance = c.logUniform("start", 0.1, closedForm ? 1e3 : 3)
                    / Math.sqrt(potential.constants().curvature());
            double[] start = Vectors.along(
                    potential.constants().minimiser().orElseThrow(), distance, c.direction("start.direction", d));
            double initial =
                    Evolutions.of(potential, Dynamics.exactProx(1), start).at(0).value(W2_SQUARED);
            double accuracy =
                    c.note("epsilon", initial * c.logUniform("epsilon / initial", closedForm ? 1e-6 : 0.1, 0.5));
            PaperConstants any = PaperConstants.of(
                    d,
                    SharpConstants.of(potential),
                    distance,
                    1,
                    c.logUniform("kappa", 1e-3, 1e2),
                    c.uniform("alpha", 0.25, 2));
            Optional<Guarantee> plan = Guarantee.forW2(any, initial, accuracy);
            assume(plan.isPresent(), "some τ meets the conditions");
            PaperConstants allowed = plan.orElseThrow().constants();
            double n = c.note(
                    "n", Math.ceil(plan.orElseThrow().steps() * c.uniform("n / least", 1, closedForm ? 1.9 : 1)));
            ProxError error = closedForm || d == 1 ? ProxError.CONSTANT : ProxError.OUTWARD;
            Dynamics dynamics = new Dynamics(Scheme.IPLA, c.note("tau", allowed.tau()), error, allowed.delta());
            Summary law =
                    Evolutions.of(potential, running.apply(dynamics), start).at(n);
            return new Sides(law.value(W2_SQUARED), accuracy, 0, law.error(W2_SQUARED), "").carrying(0);
        });
    }
}
