package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A potential that is asked where no chain may ever go, and before it is known to be right. It gets fresh arrays, and a
 * point at which it fails counts as outside the support.
 */
public final class Probe implements Potential {
    private final Potential inner;
    private long values;
    private long gradients;
    private double @Nullable [] firstThrow;
    private double @Nullable [] firstNan;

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

    /** Returns the first point at which the potential threw. */
    public Optional<double[]> firstThrow() {
        return Optional.ofNullable(firstThrow);
    }

    /** Returns the first point at which the gradient was undefined. */
    public Optional<double[]> firstNan() {
        return Optional.ofNullable(firstNan);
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
            double value = inner.value(x.clone());
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError undefined) {
            remember(x, undefined);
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
        Arrays.fill(out, 0);
        try {
            inner.gradient(x.clone(), out);
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError undefined) {
            remember(x, undefined);
            Arrays.fill(out, Double.NaN);
        }
        if (firstNan == null && Double.isNaN(Vectors.norm(out)) && Vectors.firstNonFinite(x) < 0) {
            firstNan = x.clone();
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

    private void remember(double[] x, Throwable thrown) {
        passOnInterrupt(thrown);
        if (firstThrow == null && Vectors.firstNonFinite(x) < 0) {
            firstThrow = x.clone();
        }
    }

    /** Rethrows an interrupt, which is no fault of the potential. */
    public static void passOnInterrupt(Throwable failure) {
        if (failure instanceof CancellationException interrupt) {
            throw interrupt;
        }
    }
}
