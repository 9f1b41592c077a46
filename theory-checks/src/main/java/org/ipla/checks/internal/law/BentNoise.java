package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;
import static org.ipla.checks.internal.law.Transition.REACH;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Transition.Row;

/**
 * Where a step sends a point, if its normal passes through a gradient or a prox, so that the step is some increasing F(z).
 * Each panel gets the normal's mass between the roots at its edges. Its nodes share that so as to keep the moments, which
 * needs no derivative of F.
 */
final class BentNoise {
    private static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(2 * NODES));
    // The normal's density changes too much over a longer stretch for one rule.
    private static final double MAX_STRETCH = 5;

    private BentNoise() {}

    /** Returns the row, which is empty if the step is not monotone in its normal. */
    static Row row(DoubleUnaryOperator step, Grid grid, double noise) {
        double sign = step.applyAsDouble(1) < step.applyAsDouble(-1) ? -1 : 1;
        double high = step.applyAsDouble(sign * REACH);
        double last = step.applyAsDouble(-sign * REACH);
        if (!(last < high)) {
            return Row.EMPTY;
        }
        long first = grid.panelOf(last);
        double[] masses = Transition.allocate(first, grid.panelOf(high) + 1);
        double from = -REACH;
        for (int panel = 0; panel < masses.length / NODES; panel++) {
            double edge = grid.edge(first + panel);
            double end = grid.edge(first + panel + 1);
            Root root = new Root(z -> (step.applyAsDouble(sign * z) - end) / noise, new Interval(from, REACH), 1e-14);
            double to = end >= high ? REACH : root.from(from + (end - last) / noise, 1, 0);
            int parts = (int) Math.ceil((to - from) / MAX_STRETCH);
            for (int i = 0; i < parts * RULE.getNumberOfPoints(); i++) {
                int node = i % RULE.getNumberOfPoints();
                int part = i / RULE.getNumberOfPoints();
                double z = from + (to - from) / parts * (part + (1 + RULE.getPoint(node)) / 2);
                double y = step.applyAsDouble(sign * z);
                if (!(y >= last - 16 * Math.ulp(y))) {
                    return Row.EMPTY;
                }
                last = y;
                double mass = RULE.getWeight(node) * (to - from) / parts * Math.exp(-z * z / 2);
                Grid.addLagrange(mass, 2 * (y - edge) / (end - edge) - 1, masses, panel * NODES);
            }
            from = to;
        }
        Arrays.setAll(masses, i -> Math.max(0, masses[i]));
        return new Row(first, masses).normalised();
    }
}
