package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** A potential that is asked where no chain may ever go, so a point at which it fails counts as outside the support. */
public final class Probe implements Potential {
    private final Potential inner;
    private long values;
    private long gradients;

    public Probe(Potential inner) {
        this.inner = inner;
    }

    public Potential inner() {
        return inner;
    }

    /** Returns how many values have been asked for. */
    public long values() {
        return values;
    }

    /** Returns how many gradients have been asked for. */
    public long gradients() {
        return gradients;
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public Constants constants() {
        return inner.constants();
    }

    /** Returns V(x), or +∞ where it is undefined. */
    @Override
    public double value(double[] x) {
        values++;
        try {
            double value = inner.value(x);
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        } catch (RuntimeException undefined) {
            passOnInterrupt(undefined);
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Writes ∇V(x), or NaN where it is undefined. */
    @Override
    public void gradient(double[] x, double[] out) {
        gradients++;
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the search for the target was interrupted");
        }
        try {
            inner.gradient(x, out);
        } catch (RuntimeException undefined) {
            passOnInterrupt(undefined);
            Arrays.fill(out, Double.NaN);
        }
    }

    public double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        gradient(x, gradient);
        return gradient;
    }

    /** Returns whether V and the square of its gradient are finite at x, as a chain needs. */
    public boolean isRegular(double[] x) {
        if (!Double.isFinite(value(x))) {
            return false;
        }
        double[] gradient = gradient(x);
        return Double.isFinite(Vectors.dot(gradient, gradient));
    }

    static void passOnInterrupt(RuntimeException failure) {
        if (failure instanceof CancellationException) {
            throw failure;
        }
    }
}
