package org.ipla.prox.internal.solver;

import org.ipla.prox.internal.Vectors;

/**
 * The two-loop recursion of limited-memory BFGS (Nocedal, Math. Comp. 35, 1980). With nothing learnt it gives the
 * gradient step y ← x − τ∇V(y).
 */
final class LbfgsDirection implements Direction {
    // A long memory is what copes with stiff problems, so it is cut only where vectors are large.
    private static final int MAX_PAIRS = 100;
    private static final int MIN_PAIRS = 3;
    private static final int MAX_STORED_NUMBERS = 1 << 20;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] curvatures;
    private final double[] weights;
    private int learnt;
    private double scale;

    LbfgsDirection(int dimension) {
        int pairs = Math.max(MIN_PAIRS, Math.min(MAX_PAIRS, MAX_STORED_NUMBERS / 2 / dimension));
        steps = new double[pairs][dimension];
        changes = new double[pairs][dimension];
        curvatures = new double[pairs];
        weights = new double[pairs];
    }

    @Override
    public void choose(Iterate at, double tau, double[] out) {
        Vectors.scale(-1, at.residual, out);
        if (learnt == 0) {
            return;
        }
        int oldest = Math.max(0, learnt - steps.length);
        for (int pair = learnt - 1; pair >= oldest; pair--) {
            int slot = pair % steps.length;
            weights[slot] = Vectors.dot(steps[slot], out) / curvatures[slot];
            Vectors.addScaled(out, -weights[slot], changes[slot], out);
        }
        Vectors.scale(scale, out, out);
        for (int pair = oldest; pair < learnt; pair++) {
            int slot = pair % steps.length;
            double correction = weights[slot] - Vectors.dot(changes[slot], out) / curvatures[slot];
            Vectors.addScaled(out, correction, steps[slot], out);
        }
    }

    /** Two often end a solve at a small τ. After them, a longer memory saves gradients. */
    @Override
    public int gradientSteps() {
        return 2;
    }

    @Override
    public void learn(double[] step, double[] residualChange) {
        double curvature = Vectors.dot(step, residualChange);
        if (curvature > 0) {
            int slot = learnt++ % steps.length;
            Vectors.copy(step, steps[slot]);
            Vectors.copy(residualChange, changes[slot]);
            curvatures[slot] = curvature;
            scale = curvature / Vectors.dot(residualChange, residualChange);
        }
    }

    @Override
    public boolean forget() {
        boolean knewSomething = learnt > 0;
        learnt = 0;
        return knewSomething;
    }
}
