package org.ipla.checks.internal.paper;

import static java.lang.Math.log;
import static org.ipla.checks.Inequality.atMost;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.Inequality;

/** How the steps that a corollary asks for grow with 1/ε and with d. It needs the paper's constants, but no law. */
record Complexity(BiFunction<PaperConstants, Double, Optional<Guarantee>> plan, DoubleUnaryOperator orderInAccuracy) {
    // The steps are found by bisection to 1e-12, and enter through logarithms over at least a factor of 2.
    private static final double ROUNDING = 1e-9;

    Inequality hasItsOrders(Scenario s) {
        PaperConstants c = s.constants();
        double accuracy = s.input().logUniform("epsilon", 1e-30, 1e-20);
        double steps = steps(s, c, accuracy);
        if (s.input().flag("order in d")) {
            double printed = (c.growth().q() + 1) / 2;
            s.assume(c.alpha() >= 1 / (2 * printed), "α ≥ 1/(q + 1)");
            return atMost(log(steps(s, c.withDimension(16 * c.d()), accuracy) / steps) / log(16), printed)
                    .withRounding(ROUNDING);
        }
        return atMost(log(steps(s, c, accuracy / 16) / steps) / log(16), orderInAccuracy.applyAsDouble(c.alpha()))
                .withRounding(ROUNDING);
    }

    private double steps(Scenario s, PaperConstants c, double accuracy) {
        Optional<Guarantee> guarantee = plan.apply(c, accuracy);
        s.assume(guarantee.isPresent(), "α is large enough for τ to be a double");
        return guarantee.orElseThrow().steps();
    }
}
