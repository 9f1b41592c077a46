package org.ipla.prox.composite;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;

/**
 * The paper's third example: a blurred picture's data term, plus weight · Σ|∇x|. That is worked out on the grid itself,
 * since the catalogue's form stores ∇ as a matrix, which is too large for a photograph.
 */
record TvDeblurring(Deblurring data, double weight) implements HasProx {
    @Override
    public int dimension() {
        return data.dimension();
    }

    @Override
    public double value(double[] x) {
        return data.value(x) + variation(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        data.gradient(x, out);
        for (int i = 0; i < x.length; i++) {
            double across = x[right(i)] - x[i];
            double down = x[below(i)] - x[i];
            double length = Math.hypot(across, down);
            if (length > 0) {
                out[right(i)] += weight * (across / length);
                out[below(i)] += weight * (down / length);
                out[i] -= weight * ((across + down) / length);
            }
        }
    }

    @Override
    public Constants constants() {
        return Constants.none().notDifferentiable();
    }

    @Override
    public Prox prox() {
        return new PrimalDual(this);
    }

    double variation(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double across = x[right(i)] - x[i];
            double down = x[below(i)] - x[i];
            sum += Math.sqrt(across * across + down * down);
        }
        return weight * sum;
    }

    private int right(int i) {
        return (i + 1) % data.blur.columns > 0 ? i + 1 : i;
    }

    private int below(int i) {
        return i + data.blur.columns < dimension() ? i + data.blur.columns : i;
    }
}
