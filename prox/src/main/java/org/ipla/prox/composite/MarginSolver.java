package org.ipla.prox.composite;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.BandSolver;
import org.ipla.prox.internal.fourier.Fourier;
import org.ipla.prox.internal.fourier.Fourier.Transfer;

/**
 * The linear solve of a {@link FourierStep} whose margin is unobserved. Leaving the margin out is the same as filling it
 * with the values w that the answer itself predicts there, so the unknowns are only those of w.
 *
 * <p>Let P pick out the margin, A = 1/τ + ρM and B = A + HᵀH/σ². The step is d = B⁻¹(r + HᵀPᵀw/σ²), and it turns the
 * margin's misfit m into m + PHd − w = m + PHB⁻¹r − PAB⁻¹Pᵀw. Conjugate gradients drive that to zero, at one filter an
 * iteration. They are preconditioned by exact solves on the margin's two bands, which makes them nearly indifferent to
 * τ/σ². The solve is not trusted: the misfit that is left goes into the certificate.
 */
final class MarginSolver {
    private static final int MAX_ITERATIONS = 200;
    // A preconditioner is kept until ρ has moved by this factor.
    private static final double STALE = 2;

    private final Deblurring data;
    private final Margin margin;
    private final Fourier fourier;
    private final Transfer blur;
    private final int columns;
    // A solve opens with ρ = 0 and goes on with ρ > 0, so each has its own.
    private final Preconditioner opening;
    private final Preconditioner descending;
    private final Transfer force;
    private final Transfer directionSpectrum;
    private final Transfer scratch;
    private final double[] openingFill;
    private final double[] direction;
    private final double[] response;
    private double magnitude;
    private int iterations;

    MarginSolver(Deblurring data) {
        this.data = data;
        margin = data.margin;
        fourier = data.blur.fourier;
        blur = data.blur.transfer;
        columns = data.blur.columns;
        opening = new Preconditioner();
        descending = new Preconditioner();
        force = fourier.newTransfer();
        directionSpectrum = fourier.newTransfer();
        scratch = fourier.newTransfer();
        openingFill = new double[margin.size()];
        direction = new double[margin.size()];
        response = new double[margin.size()];
    }

    /** Sets {@code out}, which may be {@code right}, to d, and updates the misfit, aiming at a norm within the tolerance. */
    void solve(double[] right, FourierGain gain, double[] misfit, double tolerance, double[] out) {
        fourier.analyse(right, force);
        magnitude = Vectors.norm(misfit);
        // An opening, at ρ = 0, solves for the whole fill and not for a change in it, so the last one is a good guess.
        if (gain.rho == 0) {
            margin.scatter(openingFill, out);
            fourier.analyse(out, scratch);
            force.addCorrelation(data.precision, blur, scratch);
            Vectors.addScaled(misfit, -1, openingFill, misfit);
            magnitude += Vectors.norm(openingFill);
        }
        force.times(gain.inverse, scratch);
        scratch.multiplyBy(blur, false);
        fourier.synthesise(scratch, out);
        magnitude += Vectors.norm(out);
        margin.gather(out, response);
        Vectors.addScaled(misfit, 1, response, misfit);
        reduce(misfit, gain, Math.max(tolerance, Vectors.EPSILON * magnitude), out);
        force.times(gain.inverse, scratch);
        fourier.synthesise(scratch, out);
    }

    /** Returns the sum of the norms of the terms that made up the latest misfit, which scales its rounding. */
    double magnitude() {
        return magnitude;
    }

    /** Returns the iterations of the latest solve. */
    int iterations() {
        return iterations;
    }

    private void reduce(double[] misfit, FourierGain gain, double tolerance, double[] grid) {
        Preconditioner preconditioner = gain.rho == 0 ? opening : descending;
        double previous = Double.POSITIVE_INFINITY;
        Arrays.fill(direction, 0);
        for (iterations = 0; iterations < MAX_ITERATIONS && Vectors.norm(misfit) > tolerance; iterations++) {
            preconditioner.refresh(gain, grid);
            preconditioner.apply(misfit, response);
            double product = Vectors.dot(misfit, response);
            Vectors.addScaled(response, product / previous, direction, direction);
            previous = product;
            margin.scatter(direction, grid);
            fourier.analyse(grid, directionSpectrum);
            directionSpectrum.times(gain.priorShare, scratch);
            fourier.synthesise(scratch, grid);
            margin.gather(grid, response);
            double step = product / Vectors.dot(direction, response);
            if (!(step > 0 && step < Double.POSITIVE_INFINITY)) {
                // Rounding has swamped the curvature along this direction.
                return;
            }
            Vectors.addScaled(misfit, -step, response, misfit);
            force.addCorrelation(step * data.precision, blur, directionSpectrum);
            if (gain.rho == 0) {
                Vectors.addScaled(openingFill, step, direction, openingFill);
            }
            magnitude += step * Vectors.norm(direction);
        }
    }

    /** The sum of the solves on the two bands, for the filter AB⁻¹. */
    private final class Preconditioner {
        private final BandSolver rowBand = new BandSolver(margin.rowBand());
        private final BandSolver columnBand = new BandSolver(margin.columnBand());
        private double tau = Double.NaN;
        private double rho;

        void refresh(FourierGain gain, double[] grid) {
            if (gain.tau == tau && gain.rho <= STALE * rho && rho <= STALE * gain.rho) {
                return;
            }
            tau = gain.tau;
            rho = gain.rho;
            Arrays.fill(grid, 0);
            grid[0] = 1;
            fourier.filter(grid, gain.priorShare, grid);
            rowBand.factor(grid, 1, columns);
            columnBand.factor(grid, columns, 1);
        }

        void apply(double[] right, double[] out) {
            Arrays.fill(out, 0);
            rowBand.addSolution(right, out);
            columnBand.addSolution(right, out);
        }
    }
}
