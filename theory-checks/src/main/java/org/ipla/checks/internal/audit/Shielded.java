package org.ipla.checks.internal.audit;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A potential for the surveys, which run before anything is known to be right. It gets fresh arrays, and what it throws
 * becomes NaN; the point is kept, so that the check {@code finite} can report it.
 */
final class Shielded implements Potential {
    private final Potential inner;
    private double @Nullable [] firstNan;
    private double @Nullable [] firstThrow;

    Shielded(Potential inner) {
        this.inner = inner;
    }

    Optional<double[]> firstNan() {
        return Optional.ofNullable(firstNan);
    }

    Optional<double[]> firstThrow() {
        return Optional.ofNullable(firstThrow);
    }

    double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        gradient(x, gradient);
        return gradient;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        Arrays.fill(out, 0);
        try {
            inner.gradient(x.clone(), out);
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
            remember(x, thrown);
            Arrays.fill(out, Double.NaN);
        }
        if (firstNan == null && Double.isNaN(Vectors.norm(out)) && Vectors.firstNonFinite(x) < 0) {
            firstNan = x.clone();
        }
    }

    @Override
    public double value(double[] x) {
        try {
            return inner.value(x.clone());
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError thrown) {
            remember(x, thrown);
            return Double.NaN;
        }
    }

    private void remember(double[] x, Throwable thrown) {
        if (thrown instanceof CancellationException interrupt) {
            throw interrupt;
        }
        if (firstThrow == null && Vectors.firstNonFinite(x) < 0) {
            firstThrow = x.clone();
        }
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public Constants constants() {
        return inner.constants();
    }
}
