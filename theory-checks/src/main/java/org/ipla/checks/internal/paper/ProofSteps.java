package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;
import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Measure;
import org.ipla.checks.internal.paper.Scenario.Terms;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.internal.Vectors;

/** The one-step inequalities that add up to Proposition 5.4. They are far tighter than the theorems built on them. */
final class ProofSteps {
    static final String LEMMA_A8 =
            "|V(y + θ) − V(y)| ≤ δL(|y| + δ)(2 + (|y| + δ)^(q−1)) for |θ| ≤ δ, and so in the mean under any ν";
    static final String COROLLARY_B1 = "E V(X_(k+1)) − E V(X_(k+2/3)) ≤ K(τ)";
    static final String PROPOSITION = "2τ(F[ρ_(k+1)] − F[ν]) + W₂²(ρ_(k+1), ν) − W₂²(ρ_k, ν) ≤ C(ν)δ + K(τ)τ";

    private ProofSteps() {}

    /** What Lemma A.8 allows V to change by, at a distance from the minimiser. */
    @FunctionalInterface
    interface EnergyBound {
        double at(Growth growth, double radius, double delta);
    }

    static List<SearchCheck> on(Scenarios scenarios) {
        return List.of(
                lemmaA6Noise(scenarios),
                lemmaA6Prox(scenarios),
                lemmaA6Entropy(scenarios),
                lemmaA7(scenarios),
                scenarios.claim(
                        PROOF_STEPS,
                        "corollary-b.1",
                        "Corollary B.1",
                        COROLLARY_B1,
                        s -> noiseCost(s, PaperConstants::bigK)),
                scenarios.claim(PROOF_STEPS, "proposition-5.4", "Proposition 5.4", PROPOSITION, ProofSteps::repaired),
                gapInNoiseTerm(scenarios),
                gapInErrorTerm(scenarios));
    }

    private static SearchCheck lemmaA6Noise(Scenarios scenarios) {
        String statement =
                "F_V[ν ∗ g_τ] − F_V[ν] ≤ 2^(4q−3) L((1 + ν(|·|^(q−1)))2dτ + C_(q+1)(dτ)^((q+1)/2)), at ν = ρ_(k+2/3)";
        return scenarios.claim(PROOF_STEPS, "lemma-a.6-i", "Lemma A.6 (i)", statement, s -> {
            PaperConstants c = s.underTheorems().constants();
            int k = s.step("k");
            return s.compare(law -> energyRise(
                    law, k, c.noiseCost(law.afterError(k).moment(c.growth().q() - 1))));
        });
    }

    private static SearchCheck lemmaA6Prox(Scenarios scenarios) {
        String statement =
                "2τ F_V[ρ_(k+1/3)] + W₂²(ρ_(k+1/3), ρ) ≤ 2τ F_V[ν] + W₂²(ρ_k, ν), for ρ = ρ_k (as stated) and"
                        + " ρ = ν (as used)";
        return scenarios.claim(PROOF_STEPS, "lemma-a.6-ii", "Lemma A.6 (ii)", statement, s -> {
            int k = s.step("k");
            Function<ChainLaw, Measure> anyLaw = s.anyLaw();
            boolean asUsed = s.input().flag("as used");
            double twoTau = 2 * s.constants().tau();
            return s.compare(law -> {
                Measure nu = anyLaw.apply(law);
                Measure after = law.afterProx(k);
                return new Terms(
                        twoTau * after.energy() + after.w2Squared(asUsed ? nu : law.at(k)),
                        twoTau * nu.energy() + law.at(k).w2Squared(nu),
                        cancellation(law.at(k), nu));
            });
        });
    }

    private static SearchCheck lemmaA6Entropy(Scenarios scenarios) {
        String statement = "2τ(F_E[ρ_(k+1)] − F_E[ν]) + W₂²(ρ_(k+1), ν) ≤ W₂²(ρ_(k+2/3), ν)";
        return scenarios.claim(PROOF_STEPS, "lemma-a.6-iii", "Lemma A.6 (iii)", statement, s -> {
            int k = s.step("k");
            Function<ChainLaw, Measure> anyLaw = s.anyLaw();
            double twoTau = 2 * s.constants().tau();
            return s.compare(law -> {
                Measure nu = anyLaw.apply(law);
                Measure next = law.at(k + 1);
                return new Terms(
                        twoTau * (next.entropy() - nu.entropy()) + next.w2Squared(nu),
                        law.afterError(k).w2Squared(nu),
                        twoTau
                                        * (Math.abs(next.entropy())
                                                + Math.abs(nu.entropy())
                                                + s.constants().d())
                                + cancellation(next, nu));
            });
        });
    }

    private static SearchCheck lemmaA7(Scenarios scenarios) {
        String statement = "W₂²(μ ∗ ξ_δ, ν) − W₂²(μ, ν) ≤ (2E(|X| + |Y|) + δ)δ, at μ = ρ_(k+1/3)";
        return scenarios.claim(PROOF_STEPS, "lemma-a.7", "Lemma A.7", statement, s -> {
            assume(s.dynamics().delta() > 0, "there is an error");
            int k = s.step("k");
            Function<ChainLaw, Measure> anyLaw = s.anyLaw();
            double delta = s.constants().delta();
            return s.compare(law -> {
                Measure nu = anyLaw.apply(law);
                Measure before = law.afterProx(k);
                return new Terms(
                                law.afterError(k).w2Squared(nu) - before.w2Squared(nu),
                                (2 * (before.moment(1) + nu.moment(1)) + delta) * delta,
                                cancellation(before, nu))
                        .carrying(0);
            });
        });
    }

    static SearchCheck lemmaA8(Subject subject) {
        Description description = new Description(PROOF_STEPS, "lemma-a.8", subject.name(), "Lemma A.8", LEMMA_A8);
        return new SearchCheck(description, subject.cases(), c -> errorCost(c, subject.draw(c), ProofSteps::repairedEnergyBound));
    }

    static double repairedEnergyBound(Growth growth, double radius, double delta) {
        return delta * growth.lipschitz() * (radius + delta) * (2 + pow(radius + delta, growth.q() - 1));
    }

    /** Both sides of the lemma are linear in ν and in the error's law, so point masses are the worst case. */
    static Outcome errorCost(Case c, TestPotential v, EnergyBound bound) {
        double[] y = v.point(c, "y", 1e-3, 1e4);
        double[] moved = v.near(c, "y + theta", y, c.logUniform("y + theta.distance", 1e-6, 1e3));
        Rounded before = v.roundedValue(y);
        Rounded after = v.roundedValue(moved);
        double delta = c.note("delta", Vectors.distance(y, moved));
        return Outcome.atMost(
                        Math.abs(after.value() - before.value()),
                        bound.at(v.constants().growth().orElseThrow(), v.fromMinimiser(y), delta),
                        before.error() + after.error())
                .carrying(0);
    }

    static Outcome noiseCost(Scenario s, ToDoubleFunction<PaperConstants> bound) {
        int k = s.underTheorems().step("k");
        return s.compare(law -> energyRise(law, k, bound.applyAsDouble(s.constants())));
    }

    static Outcome repaired(Scenario s) {
        return oneStep(s, (nu, afterProx) -> s.constants().errorConstant(nu::moment));
    }

    /** Proposition 5.4, with a C(ν) that is a function of ν and ρ_(k+1/3). */
    static Outcome oneStep(Scenario s, ToDoubleBiFunction<Measure, Measure> errorConstant) {
        PaperConstants c = s.underTheorems().constants();
        int k = s.step("k");
        Function<ChainLaw, Measure> anyLaw = s.anyLaw();
        return s.compare(law -> {
            Measure nu = anyLaw.apply(law);
            Measure next = law.at(k + 1);
            return new Terms(
                            2 * c.tau() * (next.kl() - nu.kl())
                                    + next.w2Squared(nu)
                                    - law.at(k).w2Squared(nu),
                            errorConstant.applyAsDouble(nu, law.afterProx(k)) * c.delta() + c.bigK() * c.tau(),
                            2 * c.tau() * (next.kl() + nu.kl())
                                    + cancellation(next, nu)
                                    + law.at(k).moment(2))
                    .carrying(0);
        });
    }

    private static SearchCheck gapInNoiseTerm(Scenarios scenarios) {
        String statement = "Corollary B.1 holds with K(τ)/2, which the proof needs to reach the stated K(τ)τ";
        return scenarios.claim(
                PROOF_STEPS,
                "gap-noise-term",
                "Proof of Proposition 5.4",
                statement,
                s -> noiseCost(s, c -> c.bigK() / 2));
    }

    private static SearchCheck gapInErrorTerm(Scenarios scenarios) {
        String statement =
                "Proposition 5.4 holds with the chain's own moments in C(ν), in place of Theorem 5.1's bounds on them";
        return scenarios.claim(
                PROOF_STEPS,
                "gap-error-term",
                "Proof of Proposition 5.4",
                statement,
                s -> oneStep(s, (nu, afterProx) -> s.constants().errorConstant(nu::moment, afterProx::moment)));
    }

    private static Terms energyRise(ChainLaw law, int k, double bound) {
        double after = law.at(k + 1).energy();
        return new Terms(after - law.afterError(k).energy(), bound, 2 * after).carrying(0);
    }

    /** A squared distance between two laws is rounded in proportion to their second moments. */
    private static double cancellation(Measure first, Measure second) {
        return first.moment(2) + second.moment(2);
    }
}
