package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.RATES;

import java.util.function.ToDoubleFunction;
import org.ipla.checks.Inequality;

/** The order of K(τ) in τ and d. */
final class Remark53 extends ChainStatement {
    private final ToDoubleFunction<PaperConstants> bigK;

    Remark53(Scenarios chains, ToDoubleFunction<PaperConstants> bigK) {
        super(
                chains,
                RATES,
                "remark-5.3",
                "Remark 5.3",
                "K(τ) ≤ const·τ d^((q+1)/2) for τ ≤ 1, where const is K at τ = d = 1 and E|X_0|² grows like d");
        this.bigK = bigK;
    }

    @Override
    Inequality evaluate(Scenario s) {
        PaperConstants c = s.constants();
        s.assume(c.tau() <= 1, "τ ≤ 1");
        double constant = bigK.applyAsDouble(c.withDimension(1).withTau(1));
        return atMost(
                bigK.applyAsDouble(c),
                constant * c.tau() * pow(c.d(), (c.growth().q() + 1) / 2));
    }
}
