package org.ipla.experiments.benchmark;

import org.ipla.prox.Potential;

/** |x|⁴/4 as a user would write it: plain loops, and no Hessian, prox or constants. */
public class PlainQuartic implements Potential {
    @Override
    public int dimension() {
        return 1000;
    }

    @Override
    public double value(double[] x) {
        double squared = squaredNorm(x);
        return squared * squared / 4;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        double squared = squaredNorm(x);
        for (int i = 0; i < x.length; i++) {
            out[i] = squared * x[i];
        }
    }

    private static double squaredNorm(double[] x) {
        double sum = 0;
        for (double coordinate : x) {
            sum += coordinate * coordinate;
        }
        return sum;
    }
}
