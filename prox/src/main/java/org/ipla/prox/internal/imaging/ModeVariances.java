package org.ipla.prox.internal.imaging;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.fourier.Fourier;

/**
 * The posterior's scales, from a Gaussian stand-in that needs no data. It replaces β|∇x| by λ|∇x|²/2, where λ is β over
 * the root mean square of |∇x| under the stand-in itself. A Fourier mode then has the variance 1/(|h|²/σ² + λℓ), for
 * the blur's gain h and the Laplacian's eigenvalue ℓ.
 */
public final class ModeVariances {
    private static final int ROUNDS = 30;

    private final double sigma;
    private final double beta;
    private final PaddedGrid grid;
    private final double transformError;
    private final double[] power;
    private final double[] roughness;
    private final double[] weight;
    private final double priorPrecision;

    public ModeVariances(PaddedGrid grid, double[][] kernel, double sigma, double beta) {
        this.sigma = sigma;
        this.beta = beta;
        this.grid = grid;
        Fourier fourier = new Fourier(grid.rows(), grid.columns());
        transformError = fourier.relativeError();
        Fourier.Transfer blur = fourier.transfer(kernel);
        double[] down = Fourier.roughness(grid.rows());
        double[] across = Fourier.roughness(grid.columns());
        int kept = grid.rows() / 2 + 1;
        power = new double[grid.columns() * kept];
        roughness = new double[power.length];
        weight = new double[power.length];
        for (int i = 0; i < power.length; i++) {
            int v = i % kept;
            power[i] = blur.power(i / kept, v);
            roughness[i] = across[i / kept] + down[v];
            // A spectrum leaves out the mirror images of the other modes.
            weight[i] = (v == 0 || 2 * v == grid.rows() ? 1.0 : 2.0) / grid.pixels();
        }
        priorPrecision = selfConsistentPrecision();
    }

    /** Returns whether exp(−V) has no finite integral: there is no prior, and the data leave some direction free. */
    public boolean isImproper() {
        double zero = Math.pow(Math.sqrt(grid.pixels()) * transformError, 2);
        return beta == 0 && (grid.hasMargin() || Arrays.stream(power).anyMatch(gain -> gain <= zero));
    }

    /** The iteration starts from the prior's own λ = β², and at least halves the error of log λ each round. */
    private double selfConsistentPrecision() {
        double precision = beta * beta;
        for (int round = 0; round < ROUNDS && precision > 0 && grid.pixels() > 1; round++) {
            double squaredSlope = 0;
            for (int i = 0; i < power.length; i++) {
                squaredSlope += weight[i] * roughness[i] * modeVariance(i, precision);
            }
            precision = beta / Math.sqrt(squaredSlope);
        }
        return precision;
    }

    public PaddedGrid grid() {
        return grid;
    }

    public double beta() {
        return beta;
    }

    /** Returns how far the rounding of one transform moves the data term's gradient, for each unit of level. */
    public double gradientRounding() {
        return transformError / (sigma * sigma);
    }

    /** Returns the mean over the modes of a function of their variance. */
    public double average(DoubleUnaryOperator ofVariance) {
        double sum = 0;
        for (int i = 0; i < power.length; i++) {
            sum += weight[i] * ofVariance.applyAsDouble(modeVariance(i, priorPrecision));
        }
        return sum;
    }

    private double modeVariance(int i, double precision) {
        return 1 / (power[i] / (sigma * sigma) + precision * roughness[i]);
    }
}
