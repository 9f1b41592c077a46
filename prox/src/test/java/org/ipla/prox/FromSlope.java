package org.ipla.prox;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Σ f(x_i) from f′ alone, counting its gradients. */
public final class FromSlope implements Potential {
    private final int dimension;
    private final DoubleUnaryOperator slope;
    int gradients;

    public FromSlope(int dimension, DoubleUnaryOperator slope) {
        this.dimension = dimension;
        this.slope = slope;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double value(double[] x) {
        return 0;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        gradients++;
        Arrays.setAll(out, i -> slope.applyAsDouble(x[i]));
    }
}
