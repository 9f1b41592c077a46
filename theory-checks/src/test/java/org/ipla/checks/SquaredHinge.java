package org.ipla.checks;

import java.util.Arrays;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;

/** Σ max(0, x_i)²/2: the example of docs/functions.md. */
class SquaredHinge implements ConvexFunction {
    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public double value(double[] x) {
        return Arrays.stream(x).map(t -> Math.max(0, t) * t / 2).sum();
    }

    @Override
    public void subgradient(double[] x, double[] out) {
        Arrays.setAll(out, i -> Math.max(0, x[i]));
    }

    @Override
    public double prox(double[] x, double tau, double delta, double[] out) {
        double error = 0;
        for (int i = 0; i < x.length; i++) {
            out[i] = x[i] > 0 ? x[i] / (1 + tau) : x[i];
            error += 2 * Math.ulp(out[i]);
        }
        return error;
    }

    @Override
    public Traits traits() {
        return Traits.none().withSmoothness(1);
    }
}
