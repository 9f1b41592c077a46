package org.ipla.prox.composite;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.BandSolver;
import org.ipla.prox.internal.fourier.Fourier.Transfer;
import org.ipla.prox.internal.fourier.PaddedGrid;

/**
 * A {@link FourierStep} whose margin is unobserved. Leaving the margin out is the same as filling it with the values that
 * the answer itself predicts there. The force f is that of the periodic problem with the present fill; the true one has
 * HᵀPᵀm/σ² more, where P picks out the margin and the misfit m is PHy less the fill.
 *
 * <p>If the fill moves by w, the step is d = B⁻¹(f + HᵀPᵀw/σ²), and m becomes m + PHB⁻¹f − PAB⁻¹Pᵀw. Conjugate gradients
 * drive that to zero, at one filter an iteration. They are preconditioned by exact solves on the margin's two bands, which
 * makes them nearly indifferent to τ/σ². The solve is not trusted: the misfit that is left goes into the certificate.
 */
final class MarginStep extends FourierStep {
    private static final int MAX_ITERATIONS = 200;
    // The margin may keep this share of the window's force.
    private static final double SHARE = 0.6;
    // A preconditioner is kept until ρ has moved by this factor.
    private static final double STALE = 2;

    private final IntFunction<double[]> priorShare = this::priorShareRow;
    private final int[] margin;
    private final BandSolver rowBand;
    private final BandSolver columnBand;
    private final Transfer spectrum;
    private final Transfer directionSpectrum;
    private final Transfer scratch;
    private final double[] grid;
    private final double[] openingFill;
    private final double[] misfit;
    private final double[] nextMisfit;
    private final double[] direction;
    private final double[] response;
    // The most force of a unit of misfit, and that of a white one, of which a blur passes little.
    private final double largestForce;
    private final double typicalForce;
    private double bandTau;
    private double bandRho;
    // The force that a step may leave on the margin.
    private double tolerance;
    // That of the last opening foretells the next one's.
    private double openingResidual;
    private int descents;

    MarginStep(Deblurring data) {
        super(data);
        margin = data.margin;
        PaddedGrid shape = data.grid;
        int height = shape.pictureRows();
        int width = shape.pictureColumns();
        rowBand = new BandSolver(
                shape.columns(), shape.rows() - height, (c, j) -> Arrays.binarySearch(margin, shape.at(height + j, c)));
        columnBand = new BandSolver(
                shape.rows(), shape.columns() - width, (r, j) -> Arrays.binarySearch(margin, shape.at(r, width + j)));
        spectrum = fourier.newTransfer();
        directionSpectrum = fourier.newTransfer();
        scratch = fourier.newTransfer();
        grid = new double[data.dimension()];
        openingFill = new double[margin.length];
        misfit = new double[margin.length];
        nextMisfit = new double[margin.length];
        direction = new double[margin.length];
        response = new double[margin.length];
        largestForce = data.precision * data.blur.norm;
        typicalForce = data.precision * data.blur.rootMeanSquareGain;
    }

    @Override
    void begin(double newTau, double delta) {
        tolerance = Math.max(delta / newTau / 4, newTau == tau ? SHARE * openingResidual : 0);
        descents = 0;
        Arrays.fill(misfit, 0);
        super.begin(newTau, delta);
    }

    @Override
    void invert(double[] force, double[] out) {
        fourier.analyse(force, spectrum);
        Vectors.copy(misfit, nextMisfit);
        // An opening solves for the whole fill and not for a change in it, so the last one is a good guess.
        if (rho == 0) {
            fourier.analyse(scatter(openingFill), scratch);
            spectrum.addCorrelation(data.precision, data.blur.transfer, scratch);
            Vectors.scale(-1, openingFill, nextMisfit);
        }
        spectrum.times(inverse, scratch);
        scratch.multiplyBy(data.blur.transfer, false);
        respond();
        // The sum of the norms of the misfit's terms scales its rounding.
        double magnitude = Vectors.norm(nextMisfit) + Vectors.norm(grid);
        Vectors.addScaled(nextMisfit, 1, response, nextMisfit);
        magnitude += reduce(Math.max(tolerance / typicalForce, Vectors.EPSILON * magnitude));
        spectrum.times(inverse, spectrum);
        fourier.synthesise(spectrum, out);
        // Each term's error enters both the misfit and the force, and relaxation at most doubles it.
        rounding += 4 * filterError * largestForce * magnitude;
    }

    @Override
    void relax(double factor) {
        Vectors.combine(1 - factor, misfit, factor, nextMisfit, misfit);
    }

    @Override
    double residual(double[] force, double wanted) {
        double window = Vectors.norm(force);
        openingResidual = rho == 0 ? window : openingResidual;
        // Solving the margin more closely than the rest would be wasted. But an inexact iteration converges only if its
        // errors have a finite sum, so the tolerance falls at least as 1/k².
        descents++;
        tolerance = Math.min(SHARE * window, descents == 1 ? window : tolerance * descents / (descents + 2));
        double size = Vectors.norm(nextMisfit);
        if (window + largestForce * size <= wanted || !(window + typicalForce * size <= wanted)) {
            return window + largestForce * size;
        }
        data.blur.applyAdjoint(scatter(nextMisfit), grid);
        Vectors.addScaled(force, data.precision, grid, grid);
        return Vectors.norm(grid) + filterError * largestForce * size;
    }

    /** Moves the fill until the misfit's norm is this small, and returns the length of its path. */
    private double reduce(double goal) {
        double previous = Double.POSITIVE_INFINITY;
        double path = 0;
        Arrays.fill(direction, 0);
        for (int k = 0; k < MAX_ITERATIONS && Vectors.norm(nextMisfit) > goal; k++, innerIterations++) {
            precondition();
            double product = Vectors.dot(nextMisfit, response);
            Vectors.addScaled(response, product / previous, direction, direction);
            previous = product;
            fourier.analyse(scatter(direction), directionSpectrum);
            directionSpectrum.times(priorShare, scratch);
            respond();
            double step = product / Vectors.dot(direction, response);
            if (!(step > 0 && step < Double.POSITIVE_INFINITY)) {
                // Rounding has swamped the curvature along this direction.
                break;
            }
            Vectors.addScaled(nextMisfit, -step, response, nextMisfit);
            spectrum.addCorrelation(step * data.precision, data.blur.transfer, directionSpectrum);
            Vectors.addScaled(openingFill, rho == 0 ? step : 0, direction, openingFill);
            path += step * Vectors.norm(direction);
        }
        return path;
    }

    /** Sets the response to the sum of the misfit's solves on the two bands. An opening makes do with any ρ. */
    private void precondition() {
        if (tau != bandTau || (rho > 0 && (rho > STALE * bandRho || bandRho > STALE * rho))) {
            bandTau = tau;
            bandRho = rho;
            Arrays.fill(grid, 0);
            grid[0] = 1;
            fourier.filter(grid, priorShare, grid);
            rowBand.factor(grid, 1, data.blur.columns);
            columnBand.factor(grid, data.blur.columns, 1);
        }
        Arrays.fill(response, 0);
        rowBand.addSolution(nextMisfit, response);
        columnBand.addSolution(nextMisfit, response);
    }

    /** Sets the response to the margin of the picture whose transform is the scratch one. */
    private void respond() {
        fourier.synthesise(scratch, grid);
        for (int k = 0; k < margin.length; k++) {
            response[k] = grid[margin[k]];
        }
    }

    /** Returns the grid with these values on the margin, and zeros in the window. */
    private double[] scatter(double[] values) {
        Arrays.fill(grid, 0);
        for (int k = 0; k < margin.length; k++) {
            grid[margin[k]] = values[k];
        }
        return grid;
    }
}
