package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;

import java.util.function.Function;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Measure;

/** What the prox error costs in W₂². */
final class LemmaA7 extends ChainStatement {
    LemmaA7(Scenarios chains) {
        super(
                chains,
                PROOF_STEPS,
                "lemma-a.7",
                "Lemma A.7",
                "W₂²(μ ∗ ξ_δ, ν) − W₂²(μ, ν) ≤ (2E(|X| + |Y|) + δ)δ, at μ = ρ_(k+1/3)");
    }

    @Override
    Inequality evaluate(Scenario s) {
        s.assume(s.dynamics().delta() > 0, "there is an error");
        int k = s.step("k");
        Function<ChainLaw, Measure> anyLaw = s.anyLaw();
        double delta = s.constants().delta();
        return s.compare(law -> {
            Measure nu = anyLaw.apply(law);
            Measure before = law.afterProx(k);
            double left = law.afterError(k).w2Squared(nu) - before.w2Squared(nu);
            double right = (2 * (before.moment(1) + nu.moment(1)) + delta) * delta;
            return Cancellation.in(atMost(left, right).carrying(0), 0, before, nu);
        });
    }
}
