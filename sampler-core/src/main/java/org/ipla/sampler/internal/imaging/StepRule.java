package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.fourier.Fourier;
import org.ipla.prox.internal.fourier.PaddedGrid;

/**
 * The τ and δ that suit the posterior's scales, from a Gaussian stand-in that needs no data. It replaces β|∇x| by
 * λ|∇x|²/2, where λ is β over the root mean square of |∇x| under the stand-in itself. A Fourier mode then has the variance
 * 1/(|h|²/σ² + λℓ), for the blur's gain h and the Laplacian's eigenvalue ℓ.
 */
public final class StepRule {
    private static final int ROUNDS = 30;
    // At this τβ² the prior moves a pixel in a step by about as much as the noise does, and biases an sd by about 1%.
    private static final double PRIOR_STEP = 0.18;
    // A prox may be off in each pixel by this share of √τ, or of the spread if that is less.
    private static final double ERROR_SHARE = 0.02;
    // A mode with τ above this many times its variance keeps its amplitude for hundreds of steps.
    private static final double FROZEN = 1000;
    private static final double MAX_FROZEN_SHARE = 0.02;
    // The solver's allowance for rounding, in errors of one transform, with room to spare.
    private static final double TRANSFORM_ERRORS = 100;

    /** The time in which a pixel gains one independent draw. A mode of variance v takes 2v. */
    final double correlationTime;

    private final PictureModel model;
    private final PaddedGrid grid;
    private final double transformError;
    private final double[] power;
    private final double[] roughness;
    private final double[] weight;
    private final double variance;
    private double priorPrecision;

    /** The step at which the tuning starts, and the reason for it. */
    record Step(double tau, String reason) {}

    public StepRule(PictureModel model) {
        this.model = model;
        grid = model.grid();
        Fourier fourier = new Fourier(grid.rows(), grid.columns());
        transformError = fourier.relativeError();
        Fourier.Transfer blur = fourier.transfer(model.kernel());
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
        // The iteration starts from the prior's own λ = β², and at least halves the error of log λ each round.
        priorPrecision = model.beta() * model.beta();
        for (int round = 0; round < ROUNDS && priorPrecision > 0 && grid.pixels() > 1; round++) {
            double squaredSlope = 0;
            for (int i = 0; i < power.length; i++) {
                squaredSlope += weight[i] * roughness[i] * modeVariance(i);
            }
            priorPrecision = model.beta() / Math.sqrt(squaredSlope);
        }
        variance = average(v -> v);
        correlationTime = 2 * average(v -> v * v) / variance;
    }

    /** Returns whether exp(−V) has no finite integral: there is no prior, and the data leave some direction free. */
    public boolean isImproper() {
        double zero = grid.pixels() * transformError * transformError;
        return model.beta() == 0 && (grid.hasMargin() || Arrays.stream(power).anyMatch(gain -> gain <= zero));
    }

    /** Returns the largest τ that helps the mixing, and that neither the prior, the stiff modes nor rounding forbid. */
    Step step(double largestLevel) {
        double priorLimit = PRIOR_STEP / (model.beta() * model.beta());
        double tau = correlationTime;
        String reason = "twice the variance of the modes that carry the spread";
        if (tau >= priorLimit) {
            tau = priorLimit;
            reason = Numbers.exact(PRIOR_STEP) + "/β², beyond which total variation biases the step";
        } else if (grid.hasMargin()) {
            tau = Math.sqrt(tau * priorLimit);
            reason = "between the scales of the picture and of its unobserved margin";
        }
        for (; frozenShare(tau) > MAX_FROZEN_SHARE; tau /= 2) {
            reason = "the most at which the modes that the data pin down still mix";
        }
        double gradientRounding = transformError * (largestLevel + Math.sqrt(variance)) / Math.pow(model.sigma(), 2);
        for (; TRANSFORM_ERRORS * gradientRounding * tau * Math.sqrt(grid.pixels()) > delta(tau); tau /= 2) {
            reason = "the most at which rounding lets a prox be certified";
        }
        return new Step(tau, reason);
    }

    double delta(double tau) {
        return ERROR_SHARE * Math.sqrt(Math.min(tau, variance) * grid.pixels());
    }

    private double frozenShare(double tau) {
        return average(v -> tau > FROZEN * v ? v : 0) / variance;
    }

    /** Returns the mean over the modes of a function of their variance. */
    private double average(DoubleUnaryOperator ofVariance) {
        double sum = 0;
        for (int i = 0; i < power.length; i++) {
            sum += weight[i] * ofVariance.applyAsDouble(modeVariance(i));
        }
        return sum;
    }

    private double modeVariance(int i) {
        return 1 / (power[i] / (model.sigma() * model.sigma()) + priorPrecision * roughness[i]);
    }
}
