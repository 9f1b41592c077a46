package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.RATES;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.ChainLaw;

/** The step size and the steps that reach KL ≤ ε. {@link Guarantee#forKl} solves its conditions. */
final class Corollary56 extends ChainStatement {
    Corollary56(Scenarios chains) {
        super(
                chains,
                RATES,
                "corollary-5.6",
                "Corollary 5.6",
                "KL(ν_n^0) ≤ ε, if C(μ*)κτ^α and K(τ) are at most ε/3, τ ≤ 1 and n ≥ 3W₂²(ρ_0, μ*)/(2ετ)");
    }

    @Override
    Inequality evaluate(Scenario s) {
        PaperConstants c = s.assumeShortStep().assumeSmallError().constants();
        s.assume(c.alpha() > 0 && c.tau() <= 1, "α > 0 and τ ≤ 1");
        ChainLaw rough = s.laws().apply(s.dynamics(), 0);
        double slack = s.input().logUniform("epsilon / least", 1, 100);
        double accuracy = s.input().note("epsilon", slack * Guarantee.klAccuracy(c, rough.target()::moment));
        double initial = rough.at(0).w2Squared(rough.target());
        double n = s.input().note("n", Math.max(1, Math.ceil(Guarantee.klSteps(c, initial, accuracy))));
        s.assume(!s.onGrid() || n <= Theorem55.SUMMED_TERMS, "n is within the quadrature's reach");
        return s.compare(law -> atMost(Theorem55.meanKl(law, 0, n), accuracy).carrying(initial / (2 * n * c.tau())));
    }

    /** Below α = 1/(q + 1) the conditions give d^(1/(2α)), above the printed order in d; see the errata page. */
    static final class Order extends ChainStatement {
        static final DoubleUnaryOperator PRINTED = alpha -> Math.max(2, 1 + 1 / alpha);

        private final Complexity complexity;

        Order(Scenarios chains, DoubleUnaryOperator orderInAccuracy) {
            super(
                    chains,
                    RATES,
                    "corollary-5.6-order",
                    "Corollary 5.6",
                    "from a warm start the steps grow at most like ε^(−max(2, 1 + 1/α)), and like d^((q+1)/2) if α ≥ 1/(q + 1)");
            complexity =
                    new Complexity((c, accuracy) -> Guarantee.forKl(c, c::typicalMoment, 1, accuracy), orderInAccuracy);
        }

        @Override
        Inequality evaluate(Scenario s) {
            return complexity.hasItsOrders(s);
        }
    }
}
