package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.DELTA_SCALING;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Inequality;

/**
 * Where a smaller δ stops improving the order of the bounds.
 *
 * <p>Each floor is a sum of powers of τ. With α a multiple of 1/4, at τ = 1e-150 the leading power outweighs the next by
 * 1e37 over the ratio of their constants, which here stays below 1e30; so the slope is within 1e-6 of its limit.
 */
final class Remark59 extends ChainStatement {
    static final DoubleUnaryOperator KL_ORDER = alpha -> Math.min(1, alpha);
    static final DoubleUnaryOperator W2_ORDER = alpha -> Math.min(1, 2 * alpha);

    private final DoubleUnaryOperator klOrder;
    private final DoubleUnaryOperator w2Order;

    Remark59(Scenarios chains, DoubleUnaryOperator klOrder, DoubleUnaryOperator w2Order) {
        super(
                chains,
                DELTA_SCALING,
                "remark-5.9",
                "Remark 5.9",
                "the bounds' floors have order min(1, α) in τ for KL and min(1, 2α) for W₂², so that a smaller δ stops"
                        + " helping at α = 1 and at α = 1/2");
        this.klOrder = klOrder;
        this.w2Order = w2Order;
    }

    @Override
    Inequality evaluate(Scenario s) {
        PaperConstants drawn = s.constants();
        double alpha = s.input().note("alpha", Math.rint(4 * drawn.alpha()) / 4);
        PaperConstants c = new PaperConstants(
                drawn.d(), drawn.lambda(), drawn.radius(), drawn.growth(), drawn.start(), 1e-150, drawn.kappa(), alpha);
        return Inequality.worstOf(
                hasOrder(c, at -> at.klFloor(at::typicalMoment), klOrder).because("The KL bound has another order."),
                hasOrder(c, at -> Theorem57.bound(at, 0, Double.POSITIVE_INFINITY), w2Order)
                        .because("The W2 bound has another order."));
    }

    private static Inequality hasOrder(
            PaperConstants c, ToDoubleFunction<PaperConstants> floor, DoubleUnaryOperator order) {
        double measured = Math.log10(floor.applyAsDouble(c) / floor.applyAsDouble(c.withTau(c.tau() * 1e-10))) / 10;
        return atMost(Math.abs(measured - order.applyAsDouble(c.alpha())), 1e-6);
    }
}
