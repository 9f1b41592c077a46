package org.ipla.checks.internal.paper;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.DELTA_SCALING;
import static org.ipla.checks.internal.family.Headings.RATES;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;

/** The orders that the paper reads off its own bounds. They need its constants, but no law. */
final class OrdersOfBounds {
    static final DoubleUnaryOperator KL_FLOOR = alpha -> Math.min(1, alpha);
    static final DoubleUnaryOperator W2_FLOOR = alpha -> Math.min(1, 2 * alpha);

    // The steps are found by bisection to 1e-12, and enter through logarithms over at least a factor of 2.
    private static final double ROUNDING = 1e-9;

    private interface Plan {
        Optional<Guarantee> of(PaperConstants c, double accuracy);
    }

    private OrdersOfBounds() {}

    static Claim remark53(Scenarios chains, ToDoubleFunction<PaperConstants> bigK) {
        String statement =
                "K(τ) ≤ const·τ d^((q+1)/2) for τ ≤ 1, where const is K at τ = d = 1 and E|X_0|² grows like d";
        return chains.claim(RATES, "remark-5.3", "Remark 5.3", statement, s -> {
            PaperConstants c = s.constants();
            s.assume(c.tau() <= 1, "τ ≤ 1");
            double constant = bigK.applyAsDouble(c.withDimension(1).withTau(1));
            return atMost(
                    bigK.applyAsDouble(c),
                    constant * c.tau() * pow(c.d(), (c.growth().q() + 1) / 2));
        });
    }

    /** Below α = 1/(q + 1) the conditions give d^(1/(2α)), above the printed order in d; see the errata page. */
    static Claim corollary56(Scenarios chains, DoubleUnaryOperator order) {
        String statement =
                "from a warm start the steps grow at most like ε^(−max(2, 1 + 1/α)), and like d^((q+1)/2) if α ≥ 1/(q + 1)";
        Plan plan = (c, accuracy) -> Guarantee.forKl(c, c::typicalMoment, 1, accuracy);
        return chains.claim(RATES, "corollary-5.6-order", "Corollary 5.6", statement, s -> growth(s, plan, order));
    }

    static Claim corollary58(Scenarios chains, DoubleUnaryOperator order) {
        String statement = "from a warm start the steps grow at most like ε^(−max(2, 1/α)) and d^((q+1)/2)";
        Plan plan = (c, accuracy) -> Guarantee.forW2(c, 1, accuracy);
        return chains.claim(RATES, "corollary-5.8-order", "Corollary 5.8", statement, s -> growth(s, plan, order));
    }

    private static Inequality growth(Scenario s, Plan plan, DoubleUnaryOperator orderInAccuracy) {
        PaperConstants c = s.constants();
        double accuracy = s.input().logUniform("epsilon", 1e-30, 1e-20);
        boolean inD = s.input().flag("order in d");
        double printed = inD ? (c.growth().q() + 1) / 2 : orderInAccuracy.applyAsDouble(c.alpha());
        s.assume(!inD || c.alpha() >= 1 / (2 * printed), "α ≥ 1/(q + 1)");
        Optional<Guarantee> easy = plan.of(c, accuracy);
        Optional<Guarantee> hard = inD ? plan.of(c.withDimension(16 * c.d()), accuracy) : plan.of(c, accuracy / 16);
        s.assume(easy.isPresent() && hard.isPresent(), "α is large enough for τ to be a double");
        double measured = log(hard.orElseThrow().steps() / easy.orElseThrow().steps()) / log(16);
        return atMost(measured, printed).withRounding(ROUNDING);
    }

    /**
     * Where a smaller δ stops improving the order of the bounds.
     *
     * <p>Each floor is a sum of powers of τ. With α a multiple of 1/4, at τ = 1e-150 the leading power outweighs the next by
     * 1e37 over the ratio of their constants, which here stays below 1e30; so the slope is within 1e-6 of its limit.
     */
    static Claim remark59(Scenarios chains, DoubleUnaryOperator klOrder, DoubleUnaryOperator w2Order) {
        String statement =
                "the bounds' floors have order min(1, α) in τ for KL and min(1, 2α) for W₂², so that a smaller δ stops"
                        + " helping at α = 1 and at α = 1/2";
        return chains.claim(DELTA_SCALING, "remark-5.9", "Remark 5.9", statement, s -> {
            PaperConstants any = s.constants();
            double alpha = s.input().note("alpha", Math.rint(4 * any.alpha()) / 4);
            PaperConstants c = new PaperConstants(
                    any.d(), any.lambda(), any.radius(), any.growth(), any.start(), 1e-150, any.kappa(), alpha);
            return Inequality.worstOf(
                    hasOrder(c, "KL", at -> at.klFloor(at::typicalMoment), klOrder),
                    hasOrder(c, "W2", at -> Theorem57.bound(at, 0, Double.POSITIVE_INFINITY), w2Order));
        });
    }

    private static Inequality hasOrder(
            PaperConstants c, String distance, ToDoubleFunction<PaperConstants> floor, DoubleUnaryOperator order) {
        double measured = Math.log10(floor.applyAsDouble(c) / floor.applyAsDouble(c.withTau(c.tau() * 1e-10))) / 10;
        return atMost(Math.abs(measured - order.applyAsDouble(c.alpha())), 1e-6)
                .because("The " + distance + " bound has another order.");
    }
}
