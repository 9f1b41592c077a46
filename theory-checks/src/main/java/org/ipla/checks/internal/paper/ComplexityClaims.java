package org.ipla.checks.internal.paper;

import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.ipla.checks.internal.family.Families.DELTA_SCALING;
import static org.ipla.checks.internal.family.Families.RATES;
import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;

/** Statements on how the bounds themselves grow, in τ, ε and d. They need the paper's constants but no law. */
final class ComplexityClaims {
    // The steps are found by bisection to 1e-12, and enter through logarithms over at least a factor of 2.
    private static final double ROUNDING = 1e-9;

    private ComplexityClaims() {}

    static SearchCheck remark53(Scenarios scenarios, ToDoubleFunction<PaperConstants> bigK) {
        String statement =
                "K(τ) ≤ const·τ d^((q+1)/2) for τ ≤ 1, where const is K at τ = d = 1 and E|X_0|² grows like d";
        return scenarios.claim(RATES, "remark-5.3", "Remark 5.3", statement, s -> {
            PaperConstants c = s.constants();
            assume(c.tau() <= 1, "τ ≤ 1");
            double bound = bigK.applyAsDouble(c.withDimension(1).withTau(1))
                    * c.tau()
                    * pow(c.d(), (c.growth().q() + 1) / 2);
            return atMost(bigK.applyAsDouble(c), bound, ROUNDING * bound);
        });
    }

    /** Below α = 1/(q + 1) the conditions give d^(1/(2α)), above the printed order in d; see the errata page. */
    static SearchCheck corollary56(Scenarios scenarios, DoubleUnaryOperator orderInAccuracy) {
        String statement =
                "from a warm start the steps grow at most like ε^(−max(2, 1 + 1/α)), and like d^((q+1)/2) if α ≥ 1/(q + 1)";
        return scenarios.claim(
                RATES,
                "corollary-5.6-order",
                "Corollary 5.6",
                statement,
                s -> orders(s, (c, accuracy) -> Guarantee.forKl(c, typicalMoments(c), 1, accuracy), orderInAccuracy));
    }

    static SearchCheck corollary58(Scenarios scenarios, DoubleUnaryOperator orderInAccuracy) {
        String statement = "from a warm start the steps grow at most like ε^(−max(2, 1/α)) and d^((q+1)/2)";
        return scenarios.claim(
                RATES,
                "corollary-5.8-order",
                "Corollary 5.8",
                statement,
                s -> orders(s, (c, accuracy) -> Guarantee.forW2(c, 1, accuracy), orderInAccuracy));
    }

    static double printedKlOrder(double alpha) {
        return Math.max(2, 1 + 1 / alpha);
    }

    static double printedW2Order(double alpha) {
        return Math.max(2, 1 / alpha);
    }

    private static Outcome orders(
            Scenario s,
            BiFunction<PaperConstants, Double, Optional<Guarantee>> plan,
            DoubleUnaryOperator orderInAccuracy) {
        PaperConstants c = s.constants();
        double accuracy = s.input().logUniform("epsilon", 1e-30, 1e-20);
        double steps = steps(plan.apply(c, accuracy));
        if (s.input().flag("order in d")) {
            double printed = (c.growth().q() + 1) / 2;
            assume(c.alpha() >= 1 / (2 * printed), "α ≥ 1/(q + 1)");
            return atMost(
                    log(steps(plan.apply(c.withDimension(16 * c.d()), accuracy)) / steps) / log(16), printed, ROUNDING);
        }
        double order = log(steps(plan.apply(c, accuracy / 16)) / steps) / log(16);
        return atMost(order, orderInAccuracy.applyAsDouble(c.alpha()), ROUNDING);
    }

    private static double steps(Optional<Guarantee> guarantee) {
        assume(guarantee.isPresent(), "α is large enough for τ to be a double");
        return guarantee.orElseThrow().steps();
    }

    /**
     * Each floor is a sum of powers of τ. With α a multiple of 1/4, at τ = 1e-150 the leading power outweighs the next by
     * 1e37 over the ratio of their constants, which here stays below 1e30; so the slope is within 1e-6 of its limit.
     */
    static SearchCheck remark59(Scenarios scenarios, DoubleUnaryOperator klOrder, DoubleUnaryOperator w2Order) {
        String statement =
                "the bounds' floors have order min(1, α) in τ for KL and min(1, 2α) for W₂², so that a smaller δ stops"
                        + " helping at α = 1 and at α = 1/2";
        return scenarios.claim(DELTA_SCALING, "remark-5.9", "Remark 5.9", statement, s -> {
            PaperConstants drawn = s.constants();
            double alpha = s.input().note("alpha", Math.rint(4 * drawn.alpha()) / 4);
            PaperConstants c = new PaperConstants(
                    drawn.d(),
                    drawn.lambda(),
                    drawn.radius(),
                    drawn.growth(),
                    drawn.start(),
                    1e-150,
                    drawn.kappa(),
                    alpha);
            return Outcome.worstOf(
                    floorOrder(c, at -> at.klFloor(typicalMoments(at)), klOrder)
                            .because("The KL bound has another order."),
                    floorOrder(c, at -> at.w2Bound(0, Double.POSITIVE_INFINITY), w2Order)
                            .because("The W2 bound has another order."));
        });
    }

    private static Sides floorOrder(
            PaperConstants c, ToDoubleFunction<PaperConstants> floor, DoubleUnaryOperator order) {
        double measured = Math.log10(floor.applyAsDouble(c) / floor.applyAsDouble(c.withTau(c.tau() * 1e-10))) / 10;
        return atMost(Math.abs(measured - order.applyAsDouble(c.alpha())), 1e-6, 0);
    }

    /** The target's moments enter only by their order in d, which is that of a Gaussian. */
    private static DoubleUnaryOperator typicalMoments(PaperConstants c) {
        return m -> pow(c.d() / c.lambda(), m / 2);
    }
}
