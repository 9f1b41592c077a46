package org.ipla.prox.internal.minimiser;

import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.solver.DescentProx;

/** Where a chain starts if it is not told. */
public final class DefaultStart {
    private static final int ROUNDS = 16;
    private static final double FIRST_STEP = 1e-6;
    private static final double GROWTH = 10;
    private static final double ACCURACY = 1e-3;

    private DefaultStart() {}

    /** Returns the minimiser. With no prox a descent may stall at a kink, so the lowest point that it met must do. */
    public static double[] of(Potential potential) {
        if (potential.constants().whyNoProx().isEmpty()
                || potential.constants().minimiser().isPresent()) {
            return Minimiser.of(potential);
        }
        double[] interior = Region.of(potential).interior();
        double[] lowest = interior == null ? new double[potential.dimension()] : interior.clone();
        Prox descent = DescentProx.uncertified(potential);
        double step = FIRST_STEP;
        for (int round = 0; round < ROUNDS; round++, step *= GROWTH) {
            double[] next = new double[lowest.length];
            try {
                descent.approximate(lowest, step, ACCURACY * Math.sqrt(step), next);
            } catch (NumericalException stalled) {
                break;
            }
            lowest = potential.value(next) < potential.value(lowest) ? next : lowest;
        }
        return lowest;
    }
}
