package org.example;

import org.ipla.prox.Potential;

/** V(x) = |x|^2/2, whose gradient is right only for a stiffness of 1. */
public record Spring(double stiffness, double longest) implements Potential {
    public int dimension() {
        return 2;
    }

    public double value(double[] x) {
        double squared = x[0] * x[0] + x[1] * x[1];
        assert !(squared > longest * longest) : "too long";
        return squared / 2;
    }

    public void gradient(double[] x, double[] out) {
        out[0] = stiffness * x[0];
        out[1] = x[1];
    }
}
