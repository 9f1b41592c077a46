package org.ipla.checks.internal.paper;

import static java.lang.Math.log;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.DELTA_SCALING;
import static org.ipla.checks.internal.family.Headings.RATES;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.GridChain;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.law.Reduction;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * The orders of convergence, measured on the exact law. The theorems bound them from one side.
 *
 * @param running turns the dynamics that a case describes into those whose law is taken: the identity, except for a fault
 */
record OrdersOfLaws(UnaryOperator<Dynamics> running) {
    private static final String SOURCE = "Exact law; compare Theorems 5.5 and 5.7";
    // Second-order terms move an order by a few times the relative displacement, which each case keeps below 1%.
    private static final double SECOND_ORDER = 0.05;
    private static final double LARGEST_SHARE = 0.2;

    /** A target and a τ, the time in which the fastest direction relaxes, and the error that is adversarial there. */
    private record Target(
            Function<Dynamics, ChainLaw> laws, double tau, double time, int dimension, ProxError adversarial) {}

    /**
     * Returns the orders of the stationary KL and W₂², between τ and τ/2.
     *
     * <p>The square root of either distance is, to first order, the length of a sum of two displacements: the scheme's, of
     * order τ, and the error's, of order δ/τ (adversarial) or δ²/τ (random). Each case makes the one that leads as τ → 0
     * outweigh the other; what share the other still has, measured against the error-free law, sets the tolerance.
     */
    List<Claim> inTau() {
        Function<Case, Target> isotropic =
                c -> radial(c, d -> Reduction.isotropic(d, c.logUniform("lambda", 1e-4, 1e4)));
        return List.of(
                exact("gaussian", 300, OrdersOfLaws::gaussian),
                exact("quartic", 6, OrdersOfLaws::quartic),
                adversarial("gaussian", 300, OrdersOfLaws::gaussian),
                adversarial("quartic", 6, OrdersOfLaws::quartic),
                random("gaussian", isotropic),
                random("quartic", OrdersOfLaws::quartic));
    }

    private Claim exact(String kind, int cases, Function<Case, Target> targets) {
        String statement = "with no error, the stationary KL and W₂² have order 2 in τ";
        Function<Target, Inequality> sides = target -> measure(target, Dynamics.exactProx(target.tau()), 0, 2, 2);
        return new Statement(RATES, "order-in-tau/" + kind, cases, SOURCE, statement, targets.andThen(sides));
    }

    private Claim adversarial(String kind, int cases, Function<Case, Target> targets) {
        String statement =
                "under a constant or outward error of size κτ^(1+α), the stationary KL and W₂² have order min(2, 2α)";
        return new Statement(DELTA_SCALING, "order-adversarial-error/" + kind, cases, SOURCE, statement, c -> {
            Target target = targets.apply(c);
            // Each case takes both sides of α = 1, so that a few cases cannot miss one.
            return Inequality.worstOf(
                    pushed(target, c.uniform("alpha below 1", 0, 1), c.uniform("error's lead", 10, 15)),
                    pushed(target, c.uniform("alpha above 1", 1, 2), c.logUniform("error's lag", 1e-4, 0.03)));
        });
    }

    /** κ is set so that the error's drift δ/τ is this multiple of the scheme's own. */
    private Inequality pushed(Target target, double alpha, double multiple) {
        double tau = target.tau();
        double schemeDrift = tau / target.time() * Math.sqrt(target.dimension() / target.time());
        Dynamics dynamics = new Dynamics(Scheme.IPLA, tau, target.adversarial(), multiple * schemeDrift * tau);
        return measure(target, dynamics, alpha, Math.min(2, 2 * alpha), Math.max(2, 2 * alpha));
    }

    private Claim random(String kind, Function<Case, Target> targets) {
        String statement =
                "under a zero-mean random error of size κτ^(1+α), the stationary KL and W₂² have order 2 for every α";
        return new Statement(DELTA_SCALING, "order-random-error/" + kind, 6, SOURCE, statement, c -> {
            Target target = targets.apply(c);
            double tau = target.tau();
            double alpha = c.uniform("alpha", 0, 2);
            // As an adversarial error this δ would swamp the scheme's bias a hundred times over.
            double delta = tau * c.uniform("error's size", 0.1, 0.4) * Math.sqrt(target.dimension() / target.time());
            c.note("kappa", delta / Math.pow(tau, 1 + alpha));
            return measure(target, new Dynamics(Scheme.IPLA, tau, ProxError.RANDOM, delta), alpha, 2, 2 + 4 * alpha);
        });
    }

    private Inequality measure(Target target, Dynamics dynamics, double alpha, double leading, double other) {
        Dynamics halved = new Dynamics(
                Scheme.IPLA, dynamics.tau() / 2, dynamics.error(), dynamics.delta() / Math.pow(2, 1 + alpha));
        ChainLaw coarse = target.laws().apply(running.apply(dynamics));
        ChainLaw fine = target.laws().apply(running.apply(halved));
        ChainLaw errorFree = dynamics.delta() == 0 ? coarse : target.laws().apply(Dynamics.exactProx(dynamics.tau()));
        Function<ToDoubleBiFunction<Measure, Measure>, Inequality> order = distance -> {
            double atTau = stationary(coarse, distance);
            double schemeShare = Math.sqrt(stationary(errorFree, distance) / atTau);
            double share = Math.min(LARGEST_SHARE, leading < 2 ? schemeShare : Math.abs(1 - schemeShare));
            double measured = log(atTau / stationary(fine, distance)) / log(2);
            return atMost(Math.abs(measured - leading), (other - leading) * share + SECOND_ORDER)
                    .because("The measured order is " + Numbers.rounded(measured, 3) + ", not "
                            + Numbers.rounded(leading, 3) + ".");
        };
        return Inequality.worstOf(order.apply((law, goal) -> law.kl()), order.apply(Measure::w2Squared));
    }

    private static double stationary(ChainLaw law, ToDoubleBiFunction<Measure, Measure> distance) {
        return distance.applyAsDouble(law.at(Double.POSITIVE_INFINITY), law.target());
    }

    private static Target gaussian(Case c) {
        int d = c.count("d", 50);
        double[] spectrum = Scenarios.spectrum(c, d);
        // Along the stiffest direction, where the scheme's own bias is, the two displacements weigh alike in KL and W₂.
        double[] push = new double[d];
        push[d - 1] = 1;
        double time = 1 / spectrum[d - 1];
        double tau = c.logUniform("tau", 5e-11 * time, 1e-3 * time);
        return new Target(
                run -> new GaussianChain(spectrum, run, new double[d], push), tau, time, d, ProxError.CONSTANT);
    }

    private static Target quartic(Case c) {
        return radial(c, d -> Reduction.radial(d, Potentials.quartic(d).profile()));
    }

    private static Target radial(Case c, Function<Integer, Reduction> potentials) {
        int d = c.integer("d", 2, 10);
        Reduction potential = potentials.apply(d);
        double time = potential.variance();
        double tau = c.logUniform("tau", 5e-4 * time, 1e-3 * time);
        return new Target(run -> new GridChain(potential, run, 0, 0), tau, time, d, ProxError.OUTWARD);
    }

    /** The spread of ρ_k adds to both distances what it would from the minimiser; that share of them is the tolerance. */
    Claim inK() {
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

    static Claim inKAtLeast(Scenarios chains) {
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
