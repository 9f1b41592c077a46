package org.ipla.prox.composite;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;

/** The paper's third example: a blurred picture's data term, plus its total variation. */
record TvDeblurring(Deblurring data, TotalVariation variation) implements HasProx {
    @Override
    public int dimension() {
        return data.dimension();
    }

    @Override
    public double value(double[] x) {
        return data.value(x) + variation.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        data.gradient(x, out);
        variation.addSubgradient(x, out);
    }

    @Override
    public Constants constants() {
        return Constants.none().notDifferentiable();
    }

    @Override
    public Prox prox() {
        return new PrimalDual(data, variation);
    }
}
