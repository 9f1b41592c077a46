package org.ipla.prox.composite;

import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.rounding.GradientRounding;

/**
 * The step for any smooth f: with M = ‖K‖²I it is a prox of f. That inner solve is not trusted, since the residual comes
 * from f's gradient. Its rounding is measured by a probe, as in the smooth solvers.
 */
final class ProxStep implements PrimalStep {
    private static final double INNER_SHARE = 0.02;

    private final Potential smooth;
    private final Prox inner;
    private final double squaredNorm;
    private final double[] x;
    private final double[] work;
    private final double[] gradient;
    private final GradientRounding gradientRounding;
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
        gradientRounding = new GradientRounding(smooth);
    }

    @Override
    public void open(double[] point, double tau, double[] adjoint, double accuracy, double[] y) {
        openAt(point, tau);
        Vectors.addScaled(x, -tau, adjoint, work);
        inner.approximate(work, tau, accuracy, y);
    }

    @Override
    public void openAt(double[] point, double tau) {
        Vectors.copy(point, x);
        this.tau = tau;
        lastMove = Double.POSITIVE_INFINITY;
        gradientRounding.begin(tau);
    }

    @Override
    public void descend(double[] y, double[] adjoint, double rho, double[] next) {
        double step = 1 / (1 / tau + rho * squaredNorm);
        for (int i = 0; i < x.length; i++) {
            work[i] = y[i] + step * ((x[i] - y[i]) / tau - adjoint[i]);
        }
        // The inner solver bounds only a distance, which on a stiff f can leave a large residual, so both are limited.
        inner.approximate(work, step, INNER_SHARE * Math.min(step * residual, lastMove), next);
        lastMove = Vectors.distance(y, next);
    }

    @Override
    public double residual(double[] z, double[] adjoint) {
        smooth.gradient(z, gradient);
        for (int i = 0; i < z.length; i++) {
            work[i] = gradient[i] + (z[i] - x[i]) / tau + adjoint[i];
        }
        residual = Vectors.norm(work);
        double terms = (Vectors.norm(x) + Vectors.norm(z)) / tau + Vectors.norm(adjoint);
        rounding = gradientRounding.at(z, gradient, residual, terms);
        return residual;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public BoundBasis basis() {
        return BoundBasis.of(inner).withMeasuredRounding(smooth.constants().curvature());
    }

    @Override
    public double curvatureNear(double[] z, double radius) {
        return LocalCurvature.within(smooth, z, radius);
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
