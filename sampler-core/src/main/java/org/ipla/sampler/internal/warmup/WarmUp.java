package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Faces;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;

/**
 * Learns the preconditioner, the leapfrog step and the trajectory's duration from one Hamiltonian chain, in windows that
 * grow until nothing changes much.
 *
 * <p>The covariance Σ solves Σ Cov(∇V) Σ = Cov(w), after Seyboldt, Carlson and Carpenter (2026). That is exact on a Gaussian
 * from few draws, even before the chain has mixed. At a wall the gradient says nothing, so there Σ = Cov(w).
 */
final class WarmUp {
    private static final int FIRST_WINDOW = 50;
    private static final int MIN_WINDOWS = 3;
    // Short windows are repeated while the scales still move a lot, as a long one would be wasted.
    private static final double FAR_OFF = 4;
    private static final int MAX_REPEATS = 30;
    private static final double SETTLED_CHANGE = 1.6;
    private static final double SETTLED_ESS = 20;
    private static final double MAX_CHANGE = 30;
    private static final double ACCEPTANCE = 0.75;
    private static final double WALL_SHARE = 0.3;
    private static final double RARE_WALL_SHARE = 0.05;
    // In this time the motion in a unit Gaussian carries a point to an independent one.
    private static final double QUARTER_PERIOD = Math.PI / 2;

    private final Potential potential;
    private final Noise noise;
    private final Boundary boundary;
    private final int d;
    private Preconditioner preconditioner;
    private double[] w;
    private double step;
    private double duration = QUARTER_PERIOD;
    private double freeDuration = QUARTER_PERIOD;
    private long gradients;

    WarmUp(Potential potential, Region declared, Preconditioner fit, Noise noise) {
        this.potential = potential;
        this.noise = noise;
        preconditioner = fit;
        boundary = Boundary.of(potential, declared, fit, noise);
        d = fit.dimension();
        w = new double[d];
        step = StrictMath.pow(d, -0.25);
    }

    /** Runs for at most about this many gradients, and returns where it has got to. */
    Geometry run(long budget) {
        int length = FIRST_WINDOW;
        for (int windows = 1, repeats = 0; gradients < budget; ) {
            Window window = window(length, budget);
            if (window.trace.steps() < Math.max(FIRST_WINDOW, length / 2)) {
                break;
            }
            double change = refit(window);
            if (change > FAR_OFF && repeats++ < MAX_REPEATS) {
                continue;
            }
            if (windows++ >= MIN_WINDOWS && change < SETTLED_CHANGE && window.trace.leastEss() > SETTLED_ESS) {
                break;
            }
            length *= 2;
        }
        return new Geometry(preconditioner, boundary, w, step, duration);
    }

    private static final class Window {
        final Covariance points;
        final Covariance slopes;
        final Trace trace;
        long walls;

        Window(int d) {
            points = new Covariance(d);
            slopes = new Covariance(d);
            trace = new Trace(d);
        }
    }

    /** The step and the duration follow Robbins and Monro's recursion, and end as means over the window's second half. */
    private Window window(int length, long budget) {
        Faces faces = boundary.facesIn(preconditioner);
        HamiltonianKernel kernel = new HamiltonianKernel(
                preconditioner.whiten(potential), step, duration, faces, new HamiltonianKernel.Trouble() {});
        Window window = new Window(d);
        double logStep = StrictMath.log(step);
        double logDuration = StrictMath.log(duration);
        for (int k = 1; k <= length && gradients + kernel.gradients() < budget; k++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the warm-up was interrupted");
            }
            kernel.adapt(StrictMath.exp(logStep), StrictMath.exp(logDuration));
            kernel.step(w, noise);
            double gain = 2 / Math.sqrt(k + 3.0 + length / 10.0);
            logDuration += gain * (WALL_SHARE - (kernel.metWall() ? 1 : 0));
            logDuration = Math.min(logDuration, StrictMath.log(freeDuration));
            logStep += kernel.metWall() ? 0 : gain * (kernel.firstAcceptance() - ACCEPTANCE);
            logStep = Math.min(logStep, logDuration + 1);
            double weight = 1.0 / Math.max(1, k - length / 2);
            step = step * StrictMath.pow(StrictMath.exp(logStep) / step, weight);
            duration = duration * StrictMath.pow(StrictMath.exp(logDuration) / duration, weight);
            window.walls += kernel.metWall() ? 1 : 0;
            window.points.add(w);
            window.slopes.add(kernel.gradient());
            window.trace.add(w, kernel.value());
        }
        gradients += kernel.gradients();
        window.walls += faces.reflections();
        return window;
    }

    /** Returns the largest factor by which a width has changed. */
    private double refit(Window window) {
        boolean walled = window.walls > RARE_WALL_SHARE * (double) window.trace.steps();
        double[] factors = new double[d];
        double widest = 0;
        for (int i = 0; i < d; i++) {
            double variance = window.points.variance(i);
            factors[i] = limited(Math.sqrt(walled ? variance : Math.sqrt(variance / window.slopes.variance(i))));
            widest = Math.max(widest, Math.sqrt(variance) / factors[i]);
        }
        double change = GaussianFit.largestChange(factors);
        Preconditioner next = preconditioner.movedTo(window.points.mean()).scaledBy(factors);
        if (d > 1 && d <= Preconditioner.MAX_DENSE && change < MAX_CHANGE) {
            RealMatrix points =
                    window.points.shrunk(Arrays.stream(factors).map(f -> 1 / f).toArray());
            SymmetricEigen variances = SymmetricEigen.of(
                    (walled ? points : Matrices.riccati(points, window.slopes.shrunk(factors))).getData());
            next = next.stretchedBy(variances, variance -> limited(Math.sqrt(variance)));
            change = Math.max(change, Math.sqrt(GaussianFit.largestChange(variances.values())));
        }
        double[] moved = next.toWhitened(preconditioner.toPoint(w));
        // Rounding can carry a point that lies on a wall across it.
        if (Descent.isFinite(Descent.gradient(next.whiten(potential), moved))) {
            w = moved;
            preconditioner = next;
        }
        freeDuration = QUARTER_PERIOD * Math.max(1, widest);
        if (change > FAR_OFF) {
            step = StrictMath.pow(d, -0.25);
        }
        duration = walled && change <= FAR_OFF ? Math.min(duration, freeDuration) : freeDuration;
        return change;
    }

    /** A coordinate that has not moved gives 0/0: its scale was far too large. */
    private static double limited(double factor) {
        return Double.isNaN(factor) ? 1 / MAX_CHANGE : Math.max(1 / MAX_CHANGE, Math.min(MAX_CHANGE, factor));
    }
}
