package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.internal.family.Families.PROOF_STEPS;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;

/** The noise raises the potential energy by at most K(τ). */
final class CorollaryB1 extends ChainStatement {
    CorollaryB1(Scenarios chains) {
        super(chains, PROOF_STEPS, "corollary-b.1", "Corollary B.1", "E V(X_(k+1)) − E V(X_(k+2/3)) ≤ K(τ)");
    }

    @Override
    Inequality evaluate(Scenario s) {
        return inequality(s, PaperConstants::bigK);
    }

    private static Inequality inequality(Scenario s, ToDoubleFunction<PaperConstants> bound) {
        PaperConstants c = s.assumeShortStep().assumeSmallError().constants();
        int k = s.step("k");
        return s.compare(law -> LemmaA6.energyRise(law, k, bound.applyAsDouble(c)));
    }

    /** The proof of Proposition 5.4 gives 2τK(τ) where its statement has τK(τ). This would close that gap. */
    static final class Halved extends ChainStatement {
        Halved(Scenarios chains) {
            super(
                    chains,
                    PROOF_STEPS,
                    "gap-noise-term",
                    "Proof of Proposition 5.4",
                    "Corollary B.1 holds with K(τ)/2, which the proof needs to reach the stated K(τ)τ");
        }

        @Override
        Inequality evaluate(Scenario s) {
            return inequality(s, c -> c.bigK() / 2);
        }
    }

    static Erratum erratum5() {
        ToDoubleFunction<PaperConstants> printed = c -> {
            double order = c.growth().q() - 1;
            return c.noiseCost(c.momentBound(order) * pow(c.lambda(), order / 2));
        };
        return Erratum.of(
                5,
                "K(τ), Corollary B.1",
                "K(τ) has λ^(−(q−1)), as Theorem 5.1's proof gives, not λ^(−(q−1)/2)",
                new CorollaryB1(Scenarios.QUARTIC),
                c -> inequality(Scenarios.QUARTIC.draw(c), printed),
                RecordedCase.of(Map.of("R", 0.01, "tau", 1e-6, "kappa", 1e-4, "alpha", 1, "start", 100))
                        .with("start is off the minimiser", true));
    }
}
