package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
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
    private static final double[] BARYCENTRIC = IntStream.range(0, NODES)
            .mapToDouble(j -> IntStream.range(0, NODES)
                    .filter(i -> i != j)
                    .mapToDouble(i -> 1 / (Grid.reference(j) - Grid.reference(i)))
                    .reduce(1, (a, b) -> a * b))
            .toArray();

    private BentNoise() {}

    /** Returns the row; nothing if the step is not monotone in its normal. */
    static Optional<Row> row(DoubleUnaryOperator step, Grid grid) {
        double sign = step.applyAsDouble(1) < step.applyAsDouble(-1) ? -1 : 1;
        DoubleUnaryOperator rising = z -> step.applyAsDouble(sign * z);
        double last = rising.applyAsDouble(-Transition.REACH);
        double high = rising.applyAsDouble(Transition.REACH);
        if (!(last < high)) {
            return Optional.empty();
        }
        long first = grid.panelOf(last);
        double[] masses = Transition.allocate(first, grid.panelOf(high) + 1);
        double from = -Transition.REACH;
        for (int panel = 0; panel < masses.length / NODES; panel++) {
            double end = grid.edge(first + panel + 1);
            double to = end >= high ? Transition.REACH : root(rising, end, from);
            int parts = (int) Math.ceil((to - from) / MAX_STRETCH);
            for (int i = 0; i < parts * RULE.getNumberOfPoints(); i++) {
                int node = i % RULE.getNumberOfPoints();
                int part = i / RULE.getNumberOfPoints();
                double z = from + (to - from) / parts * (part + (1 + RULE.getPoint(node)) / 2);
                double y = rising.applyAsDouble(z);
                if (!(y >= last - 16 * Math.ulp(y))) {
                    return Optional.empty();
                }
                last = y;
                double mass = RULE.getWeight(node) * (to - from) / parts * Math.exp(-z * z / 2);
                share(mass, 2 * (y - grid.edge(first + panel)) / grid.width(first + panel) - 1, masses, panel * NODES);
            }
            from = to;
        }
        Arrays.setAll(masses, i -> Math.max(0, masses[i]));
        return Optional.of(new Row(first, masses));
    }

    private static double root(DoubleUnaryOperator rising, double level, double from) {
        return rising.applyAsDouble(from) >= level
                ? from
                : new BrentSolver(1e-14, 1e-13, 0)
                        .solve(1000, z -> rising.applyAsDouble(z) - level, from, Transition.REACH);
    }

    /** Adds the mass times each node's Lagrange polynomial at t. */
    private static void share(double mass, double t, double[] masses, int offset) {
        double product = mass;
        for (int j = 0; j < NODES; j++) {
            if (t == Grid.reference(j)) {
                masses[offset + j] += mass;
                return;
            }
            product *= t - Grid.reference(j);
        }
        for (int j = 0; j < NODES; j++) {
            masses[offset + j] += product * BARYCENTRIC[j] / (t - Grid.reference(j));
        }
    }
}
