package org.ipla.checks.internal.paper;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ipla.checks.Case;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.generator.Range;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Measure;

/**
 * A generated chain: what the paper assumes of it, and its exact law.
 *
 * @param onGrid whether the law comes from quadrature, rather than a closed form
 * @param laws gives the law of some dynamics on this potential and from this start, at each level of resolution
 */
record Scenario(
        Case input,
        PaperConstants constants,
        Dynamics dynamics,
        boolean onGrid,
        Function<Dynamics, IntFunction<? extends ChainLaw>> laws) {
    private static final int FINEST_LEVEL = 3;
    private static final int MAX_GRID_STEPS = 5;
    private static final int MAX_STEPS = 1_000_000;
    // Convergence is fast, so the change between two levels overstates the finer one's error; but it is one sample.
    private static final double ERROR_MARGIN = 4;
    // In roundings. The first grid errs by some 1e-4 of the terms at most, so a case that holds by 1% of them needs no
    // other.
    private static final double CLEAR_MARGIN = 0.01 / Statement.RELATIVE_ROUNDING;

    void assume(boolean met, String hypothesis) {
        input.assume(met, hypothesis);
    }

    PaperConstants assumeShortStep() {
        assume(constants.tau() * constants.lambda() < 1, "τ < 1/λ");
        return constants;
    }

    /** Returns the constants, if both τ and δ are as small as most statements need. */
    PaperConstants assumeSmallSteps() {
        assumeShortStep();
        assume(constants.delta() <= constants.kappa() * constants.tau(), "δ ≤ κτ");
        return constants;
    }

    /** Draws a step index from 0 up. */
    int step(String name) {
        return input.draw(name, new Range(0, onGrid ? MAX_GRID_STEPS : MAX_STEPS, true, true))
                .intValue();
    }

    /** Draws a step index, or ∞ where the stationary law is cheap. */
    double stepOrLimit() {
        return isLimitCheap() && input.flag("stationary") ? Double.POSITIVE_INFINITY : step("k");
    }

    boolean isLimitCheap() {
        double tau = constants.tau();
        return !onGrid || (tau > 1e-3 && constants.delta() < Math.min(Math.sqrt(tau), 10 * tau));
    }

    /** As {@link #compare}, with the law ν that a statement leaves arbitrary: the target, or a stretched and shifted copy. */
    Inequality compareWithAnyLaw(BiFunction<ChainLaw, Measure, Inequality> sides) {
        if (!input.flag("nu differs from the target")) {
            return compare(law -> sides.apply(law, law.target()));
        }
        double spread = input.logUniform("nu.spread", 1e-3, 1e3);
        double shift = input.uniform("nu.shift / start", -1, 2) * constants.start();
        return compare(law -> sides.apply(law, law.comparison(spread, shift)));
    }

    /** Evaluates both sides on the law, refining the grid while they are within its error. */
    Inequality compare(Function<ChainLaw, Inequality> sides) {
        IntFunction<? extends ChainLaw> levels = laws.apply(dynamics);
        Inequality coarse = sides.apply(levels.apply(0));
        if (!onGrid || coarse.withError(CLEAR_MARGIN * coarse.rounding()).holds()) {
            return coarse;
        }
        for (int level = 1; ; level++) {
            Inequality fine = sides.apply(levels.apply(level));
            double change = Math.abs((fine.left() - fine.right()) - (coarse.left() - coarse.right()));
            Inequality judged = fine.withError(ERROR_MARGIN * change);
            // A refutation is confirmed on the finest grid.
            if (judged.holds() || level == FINEST_LEVEL) {
                return judged;
            }
            coarse = fine;
        }
    }
}
