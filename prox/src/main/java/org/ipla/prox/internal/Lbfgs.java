package org.ipla.prox.internal;

/** The two-loop recursion of limited-memory BFGS (Nocedal, Math. Comp. 35, 1980). It allocates only when it is made. */
public final class Lbfgs {
    // A long memory is what copes with stiff problems, so it is cut only where vectors are large.
    private static final int MIN_PAIRS = 3;
    private static final int MAX_STORED_NUMBERS = 1 << 20;

    private final double[][] steps;
    private final double[][] changes;
    private final double[] curvatures;
    private final double[] weights;
    private int learnt;
    private double scale;

    public Lbfgs(int dimension, int maxPairs) {
        int pairs = Math.min(maxPairs, Math.max(MIN_PAIRS, MAX_STORED_NUMBERS / 2 / dimension));
        steps = new double[pairs][dimension];
        changes = new double[pairs][dimension];
        curvatures = new double[pairs];
        weights = new double[pairs];
    }

    /** Writes the quasi-Newton step. With nothing learnt it is minus the gradient. */
    public void direction(double[] gradient, double[] out) {
        Vectors.scale(-1, gradient, out);
        int oldest = Math.max(0, learnt - steps.length);
        for (int pair = learnt - 1; pair >= oldest; pair--) {
            int slot = pair % steps.length;
            weights[slot] = Vectors.dot(steps[slot], out) / curvatures[slot];
            Vectors.addScaled(out, -weights[slot], changes[slot], out);
        }
        Vectors.scale(isEmpty() ? 1 : scale, out, out);
        for (int pair = oldest; pair < learnt; pair++) {
            int slot = pair % steps.length;
            double correction = weights[slot] - Vectors.dot(changes[slot], out) / curvatures[slot];
            Vectors.addScaled(out, correction, steps[slot], out);
        }
    }

    /** Takes note of a step, and of how it changed the gradient. */
    public void learn(double[] step, double[] change) {
        double curvature = Vectors.dot(step, change);
        if (curvature > 0) {
            int slot = learnt++ % steps.length;
            Vectors.copy(step, steps[slot]);
            Vectors.copy(change, changes[slot]);
            curvatures[slot] = curvature;
            scale = curvature / Vectors.dot(change, change);
        }
    }

    public boolean isEmpty() {
        return learnt == 0;
    }

    public void forget() {
        learnt = 0;
    }
}
