package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/**
 * The step for any smooth f: with M = ‖K‖²I it is a prox of f. That inner solve is not trusted, since the residual comes
 * from f's gradient. Its rounding is measured by a probe, as in the smooth solvers.
 */
final class ProxStep implements PrimalStep {
    private static final double PROBE_SIZE = 16 * EPSILON;
    private static final double INNER_SHARE = 0.02;

    private final Potential smooth;
    private final Prox inner;
    private final double squaredNorm;
    private final double[] x;
    private final double[] work;
    private final double[] gradient;
    private final double[] probed;
    private double tau;
    private double residual;
    private double rounding;
    private double lastMove;

    ProxStep(Potential smooth, double squaredNorm) {
        this.smooth = smooth;
        this.squaredNorm = squaredNorm;
        inner = Prox.of(smooth);
        x = new double[smooth.dimension()];
        work = new double[x.length];
        gradient = new double[x.length];
        probed = new double[x.length];
    }

    @Override
    public void open(double[] point, double tau, double[] pull, double accuracy, double[] y) {
        openAt(point, tau);
        Vectors.addScaled(x, -tau, pull, work);
        inner.approximate(work, tau, accuracy, y);
    }

    @Override
    public void openAt(double[] point, double tau) {
        Vectors.copy(point, x);
        this.tau = tau;
        lastMove = Double.POSITIVE_INFINITY;
    }

    @Override
    public void descend(double[] y, double[] pull, double rho, double[] next) {
        double step = 1 / (1 / tau + rho * squaredNorm);
        for (int i = 0; i < x.length; i++) {
            work[i] = y[i] + step * ((x[i] - y[i]) / tau - pull[i]);
        }
        // An inner solver promises only a distance, which on a stiff f can leave a large residual: hence both limits.
        inner.approximate(work, step, INNER_SHARE * Math.min(step * residual, lastMove), next);
        lastMove = Vectors.distance(y, next);
    }

    @Override
    public double residual(double[] z, double[] pull) {
        smooth.gradient(z, gradient);
        for (int i = 0; i < z.length; i++) {
            work[i] = z[i] * (Integer.bitCount(i) % 2 == 0 ? 1 + PROBE_SIZE : 1 - PROBE_SIZE / 2);
        }
        smooth.gradient(work, probed);
        double terms = Vectors.norm(gradient) + (Vectors.norm(x) + Vectors.norm(z)) / tau + Vectors.norm(pull);
        rounding = Vectors.distance(gradient, probed)
                + EPSILON * (4 * terms + Math.sqrt(z.length) * Vectors.norm(gradient));
        for (int i = 0; i < z.length; i++) {
            work[i] = gradient[i] + (z[i] - x[i]) / tau + pull[i];
        }
        residual = Vectors.norm(work);
        return residual;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public void relax(double factor) {
        // Nothing here depends on y.
    }

    @Override
    public double distance(double[] a, double[] b) {
        return Math.sqrt(squaredNorm) * Vectors.distance(a, b);
    }
}
