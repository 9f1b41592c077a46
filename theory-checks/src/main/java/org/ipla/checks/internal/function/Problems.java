package org.ipla.checks.internal.function;

import java.util.function.Function;

/** A function's planted problems, and the share of their size that its bound must reach. */
record Problems(String name, Function<DyadicNumbers, Planted> planter, double reach) {
    // No closed form's bound is above a few thousand ε of its problem's size.
    private static final double CLOSED_FORM_REACH = 1e-11;

    static Problems closedForm(String name, Function<DyadicNumbers, Planted> planter) {
        return new Problems(name, planter, CLOSED_FORM_REACH);
    }

    static Problems iterative(String name, Function<DyadicNumbers, Planted> planter) {
        return new Problems(name, planter, Solve.REACH);
    }
}
