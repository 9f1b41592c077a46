package org.ipla.checks.internal.paper;

import org.ipla.checks.Case;

/** The m of a moment. Half are whole numbers, for which the paper has formulas of their own. */
final class MomentOrder {
    static final int HIGHEST = 8;

    private MomentOrder() {}

    static double draw(Case c) {
        boolean fractional = c.flag("m is any real number");
        c.hide("m is any real number");
        return fractional ? c.uniform("m", 0.1, HIGHEST) : c.integer("m", 1, HIGHEST);
    }
}
