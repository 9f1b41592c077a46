package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;

/**
 * The step for {@link Deblurring} under total variation. M is the periodic Laplacian, which exceeds KᵀK only by the
 * differences across the border and is diagonal wherever H is. A step is then one filter, and also yields ∇φ.
 *
 * <p>The filter solves for the change in y rather than for y, so that its rounding shrinks as the solve converges.
 */
final class FourierStep implements PrimalStep {
    // One for each of the two transforms, and two for the transform of the kernel, which is squared.
    private static final int TRANSFORM_ERRORS = 4;

    private final Deblurring data;
    private final Fourier fourier;
    private final int rows;
    private final int columns;
    private final double[] roughDown;
    private final double[] roughAcross;
    private final double[][] gain;
    private final double[] gradientAtZero;
    private final double gradientAtZeroBound;
    private final double[] slope;
    private final double[] nextSlope;
    private final double[] work;
    private double gainTau = Double.NaN;
    private double gainRho = Double.NaN;
    private double tau;
    private double rounding;

    FourierStep(Deblurring data) {
        this.data = data;
        fourier = data.blur().fourier();
        rows = data.blur().rows();
        columns = data.blur().columns();
        roughDown = Fourier.roughness(rows);
        roughAcross = Fourier.roughness(columns);
        gain = fourier.newSpectrum();
        gradientAtZero = new double[data.dimension()];
        slope = new double[gradientAtZero.length];
        nextSlope = new double[gradientAtZero.length];
        work = new double[gradientAtZero.length];
        data.gradient(work, gradientAtZero);
        gradientAtZeroBound = data.gradientAtZeroBound();
    }

    @Override
    public void open(double[] x, double tau, double[] adjoint, double accuracy, double[] y) {
        this.tau = tau;
        double inverse = 1 / tau;
        for (int i = 0; i < x.length; i++) {
            work[i] = inverse * x[i] - adjoint[i] - gradientAtZero[i];
        }
        double inputs = inverse * Vectors.norm(x) + Vectors.norm(adjoint) + gradientAtZeroBound;
        fourier.filter(work, gain(0), y);
        Vectors.scale(-1, adjoint, slope);
        Vectors.copy(slope, nextSlope);
        rounding = filterError() * (inputs + stiffness() * Vectors.norm(y));
    }

    @Override
    public void openAt(double[] x, double tau) {
        this.tau = tau;
        data.gradient(x, slope);
        Vectors.copy(slope, nextSlope);
        rounding = 2 * filterError() * (gradientAtZeroBound + stiffness() * Vectors.norm(x));
    }

    @Override
    public void descend(double[] y, double[] adjoint, double rho, double[] next) {
        Vectors.addScaled(slope, 1, adjoint, work);
        fourier.filter(work, gain(rho), work);
        Vectors.addScaled(y, -1, work, next);
        for (int r = 0; r < rows; r++) {
            findSlope(r, adjoint, rho);
        }
        // The slope is carried from step to step, so its errors add up; relaxation at most doubles each.
        rounding += 2 * filterError() * (stiffness() + 8 * rho) * Vectors.norm(work)
                + 4 * EPSILON * (stiffness() * Vectors.norm(next) + Vectors.norm(adjoint) + Vectors.norm(slope));
    }

    @Override
    public double residual(double[] z, double[] adjoint) {
        Vectors.addScaled(nextSlope, 1, adjoint, work);
        return Vectors.norm(work);
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public BoundBasis basis() {
        return BoundBasis.PROVEN;
    }

    @Override
    public void relax(double factor) {
        PrimalDual.moveToward(nextSlope, factor, slope);
    }

    @Override
    public double distance(double[] a, double[] b) {
        Vectors.addScaled(a, -1, b, work);
        double sum = 0;
        for (int r = 0; r < rows; r++) {
            int row = r * columns;
            int below = (r + 1) % rows * columns;
            for (int c = 0; c < columns; c++) {
                double across = work[row + (c + 1 < columns ? c + 1 : 0)] - work[row + c];
                double down = work[below + c] - work[row + c];
                sum += across * across + down * down;
            }
        }
        return Math.sqrt(sum);
    }

    /** The step's optimality condition is ∇φ(next) + adjoint + ρM(next − y) = 0, and {@code work} holds y − next. */
    private void findSlope(int r, double[] adjoint, double rho) {
        int row = r * columns;
        int above = (r + rows - 1) % rows * columns;
        int below = (r + 1) % rows * columns;
        for (int c = 0; c < columns; c++) {
            double sideways = work[row + (c > 0 ? c : columns) - 1] + work[row + (c + 1 < columns ? c + 1 : 0)];
            nextSlope[row + c] =
                    rho * (4 * work[row + c] - sideways - work[above + c] - work[below + c]) - adjoint[row + c];
        }
    }

    private double[][] gain(double rho) {
        if (tau != gainTau || rho != gainRho) {
            for (int u = 0; u < gain.length; u++) {
                for (int v = 0; v < gain[u].length; v++) {
                    double curvature = data.precision() * data.blur().power(u, v) + 1 / tau;
                    gain[u][v] = 1 / (curvature + rho * (roughAcross[u] + roughDown[v]));
                }
            }
            gainTau = tau;
            gainRho = rho;
        }
        return gain;
    }

    /** Returns a bound on ‖∇²φ‖. */
    private double stiffness() {
        return data.precision() * data.blur().norm() * data.blur().norm() + 1 / tau;
    }

    private double filterError() {
        return TRANSFORM_ERRORS * fourier.relativeError();
    }
}
