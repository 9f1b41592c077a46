package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;
import org.jspecify.annotations.Nullable;

/**
 * The smooth half of {@link PrimalDual}, on φ(y) = f(y) + |y − x|²/(2τ) for the data term f. The argument {@code adjoint} is Kᵀp, for the dual variable p.
 *
 * <p>The metric M is the periodic Laplacian, which exceeds KᵀK only by the
 * differences across the border and is diagonal wherever H is. A step is then one filter, and also yields ∇φ.
 *
 * <p>The filter solves for the change in y rather than for y, so that its rounding shrinks as the solve converges.
 *
 * <p>An unobserved margin is given a fill, which a {@link MarginSolver} moves with each step. The slope is that of the
 * periodic problem with this fill, and differs from ∇φ by Hᵀ/σ² times the misfit on the margin.
 */
final class FourierStep {
    // One for each of the two transforms, and two for the transform of the kernel, which is squared.
    private static final int TRANSFORM_ERRORS = 4;

    private final Deblurring data;
    private final Fourier fourier;

    private final int columns;
    private final FourierGain gain;
    private final @Nullable MarginSolver marginSolver;
    private final double[] gradientAtZero;
    private final double gradientAtZeroBound;
    private final double[] slope;
    private final double[] nextSlope;
    // The margin's fill less Hy there.
    private final double[] misfit;
    private final double[] nextMisfit;
    private final double[] work;
    private final double[] spare;
    private double tau;
    // Both leave out the margin's part. That of the last opening foretells the next one's.
    private double residual;
    private double openingResidual;
    private boolean hasMoved;
    private double rounding;
    private int innerIterations;
    private int descents;
    private double marginTolerance;

    FourierStep(Deblurring data) {
        this.data = data;
        fourier = data.blur.fourier;

        columns = data.blur.columns;
        gain = new FourierGain(data);
        misfit = new double[data.margin.size()];
        nextMisfit = new double[misfit.length];
        marginSolver = misfit.length > 0 ? new MarginSolver(data) : null;
        gradientAtZero = new double[data.dimension()];
        slope = new double[gradientAtZero.length];
        nextSlope = new double[gradientAtZero.length];
        work = new double[gradientAtZero.length];
        spare = new double[work.length];
        data.gradient(work, gradientAtZero);
        gradientAtZeroBound = data.gradientAtZeroBound();
    }

    /** Begins a solve at the minimiser y of φ(y) + adjoint·y, found to about this distance. */
    void open(double[] x, double tau, double[] adjoint, double accuracy, double[] y) {
        begin(tau);
        double inverse = 1 / tau;
        for (int i = 0; i < x.length; i++) {
            work[i] = inverse * x[i] - adjoint[i] - gradientAtZero[i];
        }
        double inputs = inverse * Vectors.norm(x) + Vectors.norm(adjoint) + gradientAtZeroBound;
        solve(0, Math.max(inverse * accuracy, openingResidual / 2), y);
        // Here the solve gives y itself, not a step to subtract, so the misfit has the other sign.
        Vectors.scale(-1, nextMisfit, nextMisfit);
        Vectors.scale(-1, adjoint, nextSlope);
        rounding += filterError() * (inputs + stiffness() * Vectors.norm(y));
    }

    /** Begins a solve at x itself. */
    void openAt(double[] x, double tau) {
        begin(tau);
        data.gradient(x, nextSlope);
        rounding = 2 * filterError() * (gradientAtZeroBound + stiffness() * Vectors.norm(x));
    }

    /** Sets {@code next} to the minimiser of φ(w) + adjoint·w + ρ|w − y|²_M/2. */
    void descend(double[] y, double[] adjoint, double rho, double[] next) {
        Vectors.addScaled(slope, 1, adjoint, work);
        Vectors.copy(misfit, nextMisfit);
        // Solving the margin more closely than the rest would be wasted. But an inexact iteration converges only if its
        // errors have a finite sum, so the tolerance falls at least as 1/k².
        descents++;
        marginTolerance = Math.min(residual / 2, marginTolerance * descents / (descents + 2));
        solve(rho, marginTolerance, work);
        Vectors.addScaled(y, -1, work, next);
        // The step's optimality condition is ∇φ(next) + adjoint + ρM(next − y) = 0.
        laplacian(work, nextSlope);
        Vectors.combine(rho, nextSlope, -1, adjoint, nextSlope);
        // The slope is carried from step to step, so its errors add up; relaxation at most doubles each.
        rounding += 2 * filterError() * (stiffness() + 8 * rho) * Vectors.norm(work)
                + 4 * EPSILON * (stiffness() * Vectors.norm(next) + Vectors.norm(adjoint) + Vectors.norm(slope));
    }

    /** Returns |∇φ + adjoint| at the latest point, without the margin's part. */
    double residual(double[] adjoint) {
        Vectors.addScaled(nextSlope, 1, adjoint, work);
        residual = Vectors.norm(work);
        if (!hasMoved) {
            openingResidual = residual;
        }
        return residual;
    }

    /** Returns a bound on how far the slope is from ∇φ because the margin's fill is not what the point predicts. */
    double marginBound() {
        return forcePerMisfit() * Vectors.norm(nextMisfit) * (1 + Vectors.normError(nextMisfit.length));
    }

    /** Returns what the margin's part would be for a white misfit. A blur passes little of that, so the bound is far above it. */
    double marginEstimate() {
        return typicalForcePerMisfit() * Vectors.norm(nextMisfit);
    }

    /** Returns the latest residual with the margin's part, which takes one more filter. */
    double wholeResidual() {
        data.margin.scatter(nextMisfit, spare);
        data.blur.applyAdjoint(spare, spare);
        Vectors.addScaled(work, data.precision, spare, spare);
        return Vectors.norm(spare) + filterError() * marginBound();
    }

    /** Returns the iterations of this solve's inner solves, each of which costs about as much as a step. */
    int innerIterations() {
        return innerIterations;
    }

    /** Returns how far rounding may have moved the latest residual. */
    double rounding() {
        return rounding;
    }

    /** Notes that y has moved by this multiple of the latest step. */
    void relax(double factor) {
        if (hasMoved) {
            PrimalDual.moveToward(nextSlope, factor, slope);
            PrimalDual.moveToward(nextMisfit, factor, misfit);
        } else {
            Vectors.copy(nextSlope, slope);
            Vectors.copy(nextMisfit, misfit);
            hasMoved = true;
        }
    }

    /** Returns |a − b|_M. */
    double distance(double[] a, double[] b) {
        Vectors.addScaled(a, -1, b, work);
        laplacian(work, spare);
        return Math.sqrt(Math.max(0, Vectors.dot(work, spare)));
    }

    /** Sets {@code out} to Mx. */
    private void laplacian(double[] x, double[] out) {
        for (int row = 0; row < x.length; row += columns) {
            int above = (row == 0 ? x.length : row) - columns;
            int below = (row + columns) % x.length;
            for (int c = 0; c < columns; c++) {
                double sideways = x[row + (c > 0 ? c : columns) - 1] + x[row + (c + 1 < columns ? c + 1 : 0)];
                out[row + c] = 4 * x[row + c] - sideways - x[above + c] - x[below + c];
            }
        }
    }

    private void begin(double newTau) {
        if (newTau != tau) {
            openingResidual = 0;
        }
        tau = newTau;
        rounding = 0;
        innerIterations = 0;
        descents = 0;
        marginTolerance = Double.POSITIVE_INFINITY;
        hasMoved = false;
        Arrays.fill(nextMisfit, 0);
    }

    /** Applies the inverse of ∇²φ + ρM to {@code work}, leaving about this residual on the margin. */
    private void solve(double rho, double tolerance, double[] out) {
        if (marginSolver == null) {
            fourier.filter(work, gain.at(tau, rho).inverse, out);
            return;
        }
        marginSolver.solve(work, gain.at(tau, rho), nextMisfit, tolerance / typicalForcePerMisfit(), out);
        innerIterations += marginSolver.iterations();
        // Each term's error enters both the misfit and the slope, and relaxation at most doubles it.
        rounding += 4 * filterError() * forcePerMisfit() * marginSolver.magnitude();
    }

    private double forcePerMisfit() {
        return data.precision * data.blur.norm;
    }

    private double typicalForcePerMisfit() {
        return data.precision * data.blur.rootMeanSquareGain;
    }

    /** Returns a bound on ‖∇²φ‖. */
    private double stiffness() {
        return data.precision * data.blur.norm * data.blur.norm + 1 / tau;
    }

    private double filterError() {
        return TRANSFORM_ERRORS * fourier.relativeError();
    }
}
