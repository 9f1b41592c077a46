package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;

import java.util.function.Function;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Measure;

/** What the noise and the prox do to the potential energy F_V and the entropy F_E, in three parts. */
final class LemmaA6 {
    private LemmaA6() {}

    static final class EnergyOfTheNoise extends ChainStatement {
        EnergyOfTheNoise(Scenarios chains) {
            super(
                    chains,
                    PROOF_STEPS,
                    "lemma-a.6-i",
                    "Lemma A.6 (i)",
                    "F_V[ν ∗ g_τ] − F_V[ν] ≤ 2^(4q−3) L((1 + ν(|·|^(q−1)))2dτ + C_(q+1)(dτ)^((q+1)/2)), at ν = ρ_(k+2/3)");
        }

        @Override
        Inequality evaluate(Scenario s) {
            PaperConstants c = s.assumeShortStep().assumeSmallError().constants();
            int k = s.step("k");
            return s.compare(law -> energyRise(
                    law, k, c.noiseCost(law.afterError(k).moment(c.growth().q() - 1))));
        }
    }

    static Inequality energyRise(ChainLaw law, int k, double bound) {
        double after = law.at(k + 1).energy();
        return Cancellation.in(atMost(after - law.afterError(k).energy(), bound).carrying(0), 2 * after);
    }

    static final class EnergyOfTheProx extends ChainStatement {
        EnergyOfTheProx(Scenarios chains) {
            super(
                    chains,
                    PROOF_STEPS,
                    "lemma-a.6-ii",
                    "Lemma A.6 (ii)",
                    "2τ F_V[ρ_(k+1/3)] + W₂²(ρ_(k+1/3), ρ) ≤ 2τ F_V[ν] + W₂²(ρ_k, ν), for ρ = ρ_k (as stated) and"
                            + " ρ = ν (as used)");
        }

        @Override
        Inequality evaluate(Scenario s) {
            int k = s.step("k");
            Function<ChainLaw, Measure> anyLaw = s.anyLaw();
            boolean asUsed = s.input().flag("as used");
            double twoTau = 2 * s.constants().tau();
            return s.compare(law -> {
                Measure nu = anyLaw.apply(law);
                Measure after = law.afterProx(k);
                double left = twoTau * after.energy() + after.w2Squared(asUsed ? nu : law.at(k));
                return Cancellation.in(
                        atMost(left, twoTau * nu.energy() + law.at(k).w2Squared(nu)), 0, law.at(k), nu);
            });
        }
    }

    static final class EntropyOfTheNoise extends ChainStatement {
        EntropyOfTheNoise(Scenarios chains) {
            super(
                    chains,
                    PROOF_STEPS,
                    "lemma-a.6-iii",
                    "Lemma A.6 (iii)",
                    "2τ(F_E[ρ_(k+1)] − F_E[ν]) + W₂²(ρ_(k+1), ν) ≤ W₂²(ρ_(k+2/3), ν)");
        }

        @Override
        Inequality evaluate(Scenario s) {
            int k = s.step("k");
            Function<ChainLaw, Measure> anyLaw = s.anyLaw();
            double twoTau = 2 * s.constants().tau();
            return s.compare(law -> {
                Measure nu = anyLaw.apply(law);
                Measure next = law.at(k + 1);
                double left = twoTau * (next.entropy() - nu.entropy()) + next.w2Squared(nu);
                double entropies = Math.abs(next.entropy())
                        + Math.abs(nu.entropy())
                        + s.constants().d();
                return Cancellation.in(atMost(left, law.afterError(k).w2Squared(nu)), twoTau * entropies, next, nu);
            });
        }
    }
}
