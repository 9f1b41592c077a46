package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.PROOF_STEPS;
import static org.ipla.checks.internal.paper.Statement.cancelling;
import static org.ipla.checks.internal.testpotential.Catalogue.GAUSSIANS;

import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.internal.Vectors;

/** What each part of a step does to the potential energy F_V, the entropy F_E and W₂²: the lemmas behind Proposition 5.4. */
final class StepLemmas {
    private static final String LEMMA_A8 =
            "|V(y + θ) − V(y)| ≤ δL(|y| + δ)(2 + (|y| + δ)^(q−1)) for |θ| ≤ δ, and so in the mean under any ν";

    @FunctionalInterface
    private interface Bound {
        double at(Growth growth, double radius, double delta);
    }

    private StepLemmas() {}

    static Claim lemmaA6i(Scenarios chains) {
        String statement =
                "F_V[ν ∗ g_τ] − F_V[ν] ≤ 2^(4q−3) L((1 + ν(|·|^(q−1)))2dτ + C_(q+1)(dτ)^((q+1)/2)), at ν = ρ_(k+2/3)";
        var sides =
                energyRise((c, before) -> c.noiseCost(before.moment(c.growth().q() - 1)));
        return chains.claim(PROOF_STEPS, "lemma-a.6-i", "Lemma A.6 (i)", statement, sides);
    }

    static Claim corollaryB1(Scenarios chains, ToDoubleFunction<PaperConstants> bigK) {
        String statement = "E V(X_(k+1)) − E V(X_(k+2/3)) ≤ K(τ)";
        var sides = energyRise((c, before) -> bigK.applyAsDouble(c));
        return chains.claim(PROOF_STEPS, "corollary-b.1", "Corollary B.1", statement, sides);
    }

    /** The proof of Proposition 5.4 gives 2τK(τ) where its statement has τK(τ). This would close that gap. */
    static Claim halvedB1(Scenarios chains) {
        String statement = "Corollary B.1 holds with K(τ)/2, which the proof needs to reach the stated K(τ)τ";
        var sides = energyRise((c, before) -> c.bigK() / 2);
        return chains.claim(PROOF_STEPS, "gap-noise-term", "Proof of Proposition 5.4", statement, sides);
    }

    /** The bound on what the noise adds may depend on the law before it. */
    private static Function<Scenario, Inequality> energyRise(ToDoubleBiFunction<PaperConstants, Measure> bound) {
        return s -> {
            PaperConstants c = s.assumeSmallSteps();
            int k = s.step("k");
            return s.compare(law -> {
                Measure before = law.afterError(k);
                double after = law.at(k + 1).energy();
                Inequality sides = atMost(after - before.energy(), bound.applyAsDouble(c, before));
                return cancelling(sides.carrying(0), 2 * after);
            });
        };
    }

    static Erratum erratum5() {
        String statement = "K(τ) has λ^(−(q−1)), as Theorem 5.1's proof gives, not λ^(−(q−1)/2)";
        Claim repaired = corollaryB1(Scenarios.QUARTIC, PaperConstants::bigK);
        Claim printed = corollaryB1(Scenarios.QUARTIC, c -> {
            double order = c.growth().q() - 1;
            return c.noiseCost(c.momentBound(order) * pow(c.lambda(), order / 2));
        });
        RecordedCase known = RecordedCase.of(Map.of("R", 0.01, "tau", 1e-6, "kappa", 1e-4, "alpha", 1, "start", 100))
                .with("start is off the minimiser", true);
        return Erratum.of(5, "K(τ), Corollary B.1", statement, repaired, printed, known);
    }

    static Claim lemmaA6ii(Scenarios chains) {
        String statement =
                "2τ F_V[ρ_(k+1/3)] + W₂²(ρ_(k+1/3), ρ) ≤ 2τ F_V[ν] + W₂²(ρ_k, ν), for ρ = ρ_k (as stated) and"
                        + " ρ = ν (as used)";
        return chains.claim(PROOF_STEPS, "lemma-a.6-ii", "Lemma A.6 (ii)", statement, s -> {
            int k = s.step("k");
            boolean asUsed = s.input().flag("as used");
            double twoTau = 2 * s.constants().tau();
            return s.compareWithAnyLaw((law, nu) -> {
                Measure now = law.at(k);
                Measure after = law.afterProx(k);
                double left = twoTau * after.energy() + after.w2Squared(asUsed ? nu : now);
                return cancelling(atMost(left, twoTau * nu.energy() + now.w2Squared(nu)), 0, now, nu);
            });
        });
    }

    static Claim lemmaA6iii(Scenarios chains) {
        String statement = "2τ(F_E[ρ_(k+1)] − F_E[ν]) + W₂²(ρ_(k+1), ν) ≤ W₂²(ρ_(k+2/3), ν)";
        return chains.claim(PROOF_STEPS, "lemma-a.6-iii", "Lemma A.6 (iii)", statement, s -> {
            int k = s.step("k");
            PaperConstants c = s.constants();
            return s.compareWithAnyLaw((law, nu) -> {
                Measure next = law.at(k + 1);
                double left = 2 * c.tau() * (next.entropy() - nu.entropy()) + next.w2Squared(nu);
                double entropies = Math.abs(next.entropy()) + Math.abs(nu.entropy()) + c.d();
                return cancelling(atMost(left, law.afterError(k).w2Squared(nu)), 2 * c.tau() * entropies, next, nu);
            });
        });
    }

    static Claim lemmaA7(Scenarios chains) {
        String statement = "W₂²(μ ∗ ξ_δ, ν) − W₂²(μ, ν) ≤ (2E(|X| + |Y|) + δ)δ, at μ = ρ_(k+1/3)";
        return chains.claim(PROOF_STEPS, "lemma-a.7", "Lemma A.7", statement, s -> {
            s.assume(s.dynamics().delta() > 0, "there is an error");
            int k = s.step("k");
            double delta = s.constants().delta();
            return s.compareWithAnyLaw((law, nu) -> {
                Measure before = law.afterProx(k);
                double left = law.afterError(k).w2Squared(nu) - before.w2Squared(nu);
                double right = (2 * (before.moment(1) + nu.moment(1)) + delta) * delta;
                return cancelling(atMost(left, right).carrying(0), 0, before, nu);
            });
        });
    }

    /** What the prox error costs in V. Both sides are linear in ν and in the error's law, so point masses are the worst case. */
    static Claim lemmaA8(Subject potentials) {
        return lemmaA8(
                potentials,
                (growth, y, delta) -> delta * growth.lipschitz() * (y + delta) * (2 + pow(y + delta, growth.q() - 1)));
    }

    private static Claim lemmaA8(Subject potentials, Bound bound) {
        return Statement.on(potentials, PROOF_STEPS, "lemma-a.8", "Lemma A.8", LEMMA_A8, (c, v) -> {
            double[] y = v.point(c, "y", 1e-3, 1e4);
            double[] moved = v.near(c, "y + theta", y, c.logUniform("y + theta.distance", 1e-6, 1e3));
            Rounded before = v.roundedValue(y);
            Rounded after = v.roundedValue(moved);
            double delta = c.note("delta", Vectors.distance(y, moved));
            double right = bound.at(v.constants().growth().orElseThrow(), v.fromMinimiser(y), delta);
            return atMost(Math.abs(after.value() - before.value()), right)
                    .withRounding(before.error() + after.error())
                    .carrying(0);
        });
    }

    static Erratum erratum7() {
        String statement = "the term ν(|·|^q) carries a spare δ; instead " + LEMMA_A8;

        Bound printed = (growth, y, delta) -> growth.cV()
                * (y + pow(y, growth.q()) * delta + delta * pow(y, growth.q() - 1) + pow(delta, growth.q()))
                * delta;
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1, "y.distance", 10, "y + theta.distance", 0.1));
        return Erratum.of(7, "Lemma A.8", statement, lemmaA8(GAUSSIANS), lemmaA8(GAUSSIANS, printed), known);
    }
}
