package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.PROOF_STEPS;
import static org.ipla.checks.internal.paper.Scenarios.GAUSSIAN;
import static org.ipla.checks.internal.paper.Statement.cancelling;

import java.util.Map;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.law.Measure;
import org.ipla.sampler.ProxError;

/** What one step gains in the free energy F, against any law ν. */
final class Proposition54 {
    /** C(ν), which may also depend on ρ_(k+1/3). */
    @FunctionalInterface
    private interface ErrorConstant {
        double of(PaperConstants c, Measure nu, Measure afterProx);
    }

    private Proposition54() {}

    static Claim on(Scenarios chains) {
        return on(chains, (c, nu, afterProx) -> c.errorConstant(nu::moment));
    }

    private static Claim on(Scenarios chains, ErrorConstant constant) {
        String statement = "2τ(F[ρ_(k+1)] − F[ν]) + W₂²(ρ_(k+1), ν) − W₂²(ρ_k, ν) ≤ C(ν)δ + K(τ)τ";
        return chains.claim(PROOF_STEPS, "proposition-5.4", "Proposition 5.4", statement, s -> sides(s, constant));
    }

    /** The proposition without Theorem 5.1, whose constants its proof only sketches above m = 2. */
    static Claim withOwnMoments(Scenarios chains) {
        String statement =
                "Proposition 5.4 holds with the chain's own moments in C(ν), in place of Theorem 5.1's bounds on them";
        ErrorConstant own = (c, nu, afterProx) -> c.errorConstant(nu::moment, afterProx::moment);
        return chains.claim(PROOF_STEPS, "gap-error-term", "Proof of Proposition 5.4", statement, s -> sides(s, own));
    }

    private static Inequality sides(Scenario s, ErrorConstant errorConstant) {
        PaperConstants c = s.assumeSmallSteps();
        int k = s.step("k");
        return s.compareWithAnyLaw((law, nu) -> {
            Measure now = law.at(k);
            Measure next = law.at(k + 1);
            double ofChain = 2 * c.tau() * next.kl();
            double ofNu = 2 * c.tau() * nu.kl();
            double left = ofChain - ofNu + next.w2Squared(nu) - now.w2Squared(nu);
            double right = errorConstant.of(c, nu, law.afterProx(k)) * c.delta() + c.bigK() * c.tau();
            return cancelling(atMost(left, right).carrying(0), ofChain + ofNu, now, next, nu);
        });
    }

    static Erratum erratum3() {
        String statement = "the second formula for C(ν) has λ^(−1), not min{1, λ^(−1)}";
        Claim printed = on(GAUSSIAN, (c, nu, afterProx) -> c.errorConstant(nu::moment, Theorem51.withMinimum(c)));
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1e-3, "tau", 1, "kappa", 100, "alpha", 1, "k", 1000))
                .with("error", ProxError.CONSTANT);
        return Erratum.of(3, "Proposition 5.4, Theorem 5.5", statement, on(GAUSSIAN), printed, known);
    }

    static Erratum erratum10() {
        String statement =
                "C(ν) takes the repaired Lemma A.8 at ρ_(k+1/3), times 2τ; not the printed one at ν, times τ";
        Claim printed = on(GAUSSIAN, (c, nu, afterProx) -> {
            double q = c.growth().q();
            double energy = nu.moment(1) + c.delta() * (nu.moment(q) + nu.moment(q - 1)) + pow(c.delta(), q);
            return c.growth().cV() * energy * c.tau() + 2 * (nu.moment(1) + c.momentBound(1) + c.delta());
        });
        RecordedCase known = RecordedCase.of(
                        Map.of("d", 2, "lambda", 1e-4, "condition", 1e4, "tau", 1000, "kappa", 1, "alpha", 0))
                .with("error", ProxError.CONSTANT)
                .with("error.direction", new double[] {0, 1})
                .with("nu differs from the target", true)
                .with("nu.spread", 1e-3);
        return Erratum.of(10, "Proposition 5.4", statement, on(GAUSSIAN), printed, known);
    }
}
