package org.ipla.checks.internal.law;

import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Potential;

/** A potential of one variable, from V and V′. */
record Scalar(DoubleUnaryOperator v, DoubleUnaryOperator slope) implements Potential {
    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public double value(double[] x) {
        return v.applyAsDouble(x[0]);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        out[0] = slope.applyAsDouble(x[0]);
    }
}
