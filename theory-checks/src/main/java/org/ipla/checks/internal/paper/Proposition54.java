package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;

import java.util.Map;
import java.util.function.Function;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Measure;
import org.ipla.sampler.ProxError;

/** What one step gains in the free energy F, against any law ν. */
final class Proposition54 extends ChainStatement {
    Proposition54(Scenarios chains) {
        super(
                chains,
                PROOF_STEPS,
                "proposition-5.4",
                "Proposition 5.4",
                "2τ(F[ρ_(k+1)] − F[ν]) + W₂²(ρ_(k+1), ν) − W₂²(ρ_k, ν) ≤ C(ν)δ + K(τ)τ");
    }

    /** C(ν), which may also depend on ρ_(k+1/3). */
    @FunctionalInterface
    private interface ErrorConstant {
        double of(PaperConstants c, Measure nu, Measure afterProx);
    }

    @Override
    Inequality evaluate(Scenario s) {
        return inequality(s, (c, nu, afterProx) -> c.errorConstant(nu::moment));
    }

    private static Inequality inequality(Scenario s, ErrorConstant errorConstant) {
        PaperConstants c = s.assumeShortStep().assumeSmallError().constants();
        int k = s.step("k");
        Function<ChainLaw, Measure> anyLaw = s.anyLaw();
        return s.compare(law -> {
            Measure nu = anyLaw.apply(law);
            Measure now = law.at(k);
            Measure next = law.at(k + 1);
            double left = 2 * c.tau() * (next.kl() - nu.kl()) + next.w2Squared(nu) - now.w2Squared(nu);
            double right = errorConstant.of(c, nu, law.afterProx(k)) * c.delta() + c.bigK() * c.tau();
            return Cancellation.in(atMost(left, right).carrying(0), 2 * c.tau() * (next.kl() + nu.kl()), now, next, nu);
        });
    }

    /** The proposition without Theorem 5.1, whose constants its proof only sketches above m = 2. */
    static final class WithOwnMoments extends ChainStatement {
        WithOwnMoments(Scenarios chains) {
            super(
                    chains,
                    PROOF_STEPS,
                    "gap-error-term",
                    "Proof of Proposition 5.4",
                    "Proposition 5.4 holds with the chain's own moments in C(ν), in place of Theorem 5.1's bounds on them");
        }

        @Override
        Inequality evaluate(Scenario s) {
            return inequality(s, (c, nu, afterProx) -> c.errorConstant(nu::moment, afterProx::moment));
        }
    }

    static Erratum erratum3() {
        ErrorConstant printed = (c, nu, afterProx) -> c.errorConstant(nu::moment, m -> Theorem51.withMinimum(c, m));
        return Erratum.of(
                3,
                "Proposition 5.4, Theorem 5.5",
                "the second formula for C(ν) has λ^(−1), not min{1, λ^(−1)}",
                new Proposition54(Scenarios.GAUSSIAN),
                c -> inequality(Scenarios.GAUSSIAN.draw(c), printed),
                RecordedCase.of(Map.of("lambda", 1e-3, "tau", 1, "kappa", 100, "alpha", 1, "k", 1000))
                        .with("error", ProxError.CONSTANT));
    }

    static Erratum erratum10() {
        ErrorConstant printed = (c, nu, afterProx) -> {
            double q = c.growth().q();
            double energy = nu.moment(1) + c.delta() * (nu.moment(q) + nu.moment(q - 1)) + pow(c.delta(), q);
            return c.growth().cV() * energy * c.tau() + 2 * (nu.moment(1) + c.momentBound(1) + c.delta());
        };
        return Erratum.of(
                10,
                "Proposition 5.4",
                "C(ν) takes the repaired Lemma A.8 at ρ_(k+1/3), times 2τ; not the printed one at ν, times τ",
                new Proposition54(Scenarios.GAUSSIAN),
                c -> inequality(Scenarios.GAUSSIAN.draw(c), printed),
                RecordedCase.of(Map.of("d", 2, "lambda", 1e-4, "condition", 1e4, "tau", 1000, "kappa", 1, "alpha", 0))
                        .with("error", ProxError.CONSTANT)
                        .with("error.direction", new double[] {0, 1})
                        .with("nu differs from the target", true)
                        .with("nu.spread", 1e-3));
    }
}
