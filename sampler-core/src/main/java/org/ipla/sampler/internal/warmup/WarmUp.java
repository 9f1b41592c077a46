package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Ray;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.scheme.Faces;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;

/**
 * Learns one well's preconditioner, leapfrog step and duration from a Hamiltonian chain, in windows that grow until nothing
 * changes much.
 *
 * <p>The covariance Σ solves Σ Cov(∇V) Σ = Cov(w), after Seyboldt, Carlson and Carpenter (2026). That is exact on a Gaussian
 * from few draws, even before the chain has mixed. At a wall the gradient says nothing, so there Σ = Cov(w).
 *
 * <p>A chain that hardly moves along a direction makes it look narrow, and would then move less still. So no direction is
 * narrowed below a quarter of V's own width along it.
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
    private static final double FLOOR = 0.25;
    private static final double ACCEPTANCE = 0.75;
    private static final double WALL_SHARE = 0.3;
    private static final double RARE_WALL_SHARE = 0.05;
    // In this time the motion in a unit Gaussian carries a point to an independent one.
    private static final double QUARTER_PERIOD = Math.PI / 2;

    private final Probe potential;
    // The chain calls the potential itself, and only its gradients count against the budget.
    private final CountingPotential counted;
    private final Predicate<double[]> cell;
    private final Noise noise;
    private final Region walls;
    private final int d;
    private Preconditioner preconditioner;
    private double[] w;
    private double step;
    private double duration = QUARTER_PERIOD;
    private double freeDuration = QUARTER_PERIOD;

    /** The chain starts at the fit's centre, and keeps to the cell once it is there. */
    WarmUp(Probe potential, Region declared, Preconditioner fit, Predicate<double[]> cell, Noise noise) {
        this.potential = potential;
        counted = CountingPotential.of(potential.inner());
        this.cell = cell;
        this.noise = noise;
        preconditioner = fit;
        walls = Boundary.of(potential, declared, fit, noise);
        d = fit.dimension();
        w = new double[d];
        step = StrictMath.pow(d, -0.25);
    }

    /** Runs for at most about this many gradients, and returns where it has got to. */
    WellShape run(long budget) {
        int length = FIRST_WINDOW;
        for (int windows = 1, repeats = 0; ; ) {
            Window window = window(length, budget);
            double change = window.trace.steps() < length / 2 ? 1 : refit(window);
            boolean isSettled =
                    windows >= MIN_WINDOWS && change < SETTLED_CHANGE && window.trace.leastEss() > SETTLED_ESS;
            if (isSettled || counted.gradients() >= budget) {
                double radius = Math.max(window.radius, Vectors.norm(w));
                return new WellShape(preconditioner, walls, w, step, duration, window.meanValue, radius);
            }
            if (change <= FAR_OFF || repeats++ >= MAX_REPEATS) {
                windows++;
                length *= 2;
            }
        }
    }

    private final class Window {
        final Covariance points = new Covariance(d, preconditioner.mayBeDense());
        final Covariance slopes = new Covariance(d, preconditioner.mayBeDense());
        final Trace trace = new Trace(d);
        double meanValue;
        double radius;
        long collisions;

        void add(double value, double[] slope) {
            points.add(w);
            slopes.add(slope);
            trace.add(w, value);
            meanValue += (value - meanValue) / (double) trace.steps();
            radius = Math.max(radius, Vectors.norm(w));
        }
    }

    /** The step and the duration follow Robbins and Monro's recursion, and end as means over the window's second half. */
    private Window window(int length, long budget) {
        Faces faces = Faces.of(walls, preconditioner);
        HamiltonianKernel kernel = new HamiltonianKernel(
                preconditioner.whiten(counted), step, duration, faces, HamiltonianKernel.Trouble.UNHEARD);
        Window window = new Window();
        double logStep = StrictMath.log(step);
        double logDuration = StrictMath.log(duration);
        for (int k = 1; k == 1 || (k <= length && counted.gradients() < budget); k++) {

            kernel.adapt(StrictMath.exp(logStep), StrictMath.exp(logDuration));
            stepWithinCell(kernel);
            double gain = 2 / Math.sqrt(k + 3.0 + length / 10.0);
            logDuration += gain * (WALL_SHARE - (kernel.metWall() ? 1 : 0));
            logDuration = Math.min(logDuration, StrictMath.log(freeDuration));
            logStep += kernel.metWall() ? 0 : gain * (kernel.firstAcceptance() - ACCEPTANCE);
            logStep = Math.min(logStep, logDuration + 1);
            double weight = 1.0 / Math.max(1, k - length / 2);
            step = step * StrictMath.pow(StrictMath.exp(logStep) / step, weight);
            duration = duration * StrictMath.pow(StrictMath.exp(logDuration) / duration, weight);
            window.collisions += kernel.metWall() ? 1 : 0;
            window.add(kernel.value(), kernel.gradient());
        }

        window.collisions += faces.reflections();
        return window;
    }

    private void stepWithinCell(HamiltonianKernel kernel) {
        double[] before = w.clone();
        kernel.step(w, noise);
        if (!cell.test(preconditioner.toPoint(w)) && cell.test(preconditioner.toPoint(before))) {
            w = before;
            kernel.restartAt(w);
        }
    }

    /** Returns the largest factor by which a width has changed. */
    private double refit(Window window) {
        boolean walled = window.collisions > RARE_WALL_SHARE * (double) window.trace.steps();
        double[] x = preconditioner.toPoint(w);
        Point draw = new Point(x, potential.value(x));
        double[] factors = new double[d];
        double widest = 0;
        for (int i = 0; i < d; i++) {
            double variance = window.points.meanSquaredDeviation(i);
            double estimate =
                    Math.sqrt(walled ? variance : Math.sqrt(variance / window.slopes.meanSquaredDeviation(i)));
            int axis = i;
            factors[i] = limited(estimate, draw, () -> preconditioner.axis(axis));
            widest = Math.max(widest, Math.sqrt(variance) / factors[i]);
        }
        double change = largestChange(factors);
        Preconditioner next = preconditioner.movedTo(window.points.mean()).scaledBy(factors);
        if (d > 1 && next.mayBeDense() && change < MAX_CHANGE) {
            RealMatrix points =
                    window.points.shrunk(Arrays.stream(factors).map(f -> 1 / f).toArray());
            SymmetricEigen variances = SymmetricEigen.of(
                    (walled ? points : Covariance.riccati(points, window.slopes.shrunk(factors))).getData());
            Preconditioner scaled = next;
            double[][] axes = variances.vectors();
            Arrays.setAll(factors, k -> limited(Math.sqrt(variances.values()[k]), draw, () -> scaled.toMove(axes[k])));
            next = scaled.stretchedAlong(axes, factors);
            change = Math.max(change, largestChange(factors));
        }
        double[] moved = next.toWhitened(x);
        // Rounding can carry a point that lies on a wall across it.
        if (new Probe(next.whiten(potential)).isRegular(moved)) {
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

    /** Returns the factor for one direction. One along which the chain has not moved has the estimate 0/0. */
    private double limited(double estimate, Point draw, Supplier<double[]> direction) {
        double factor = Double.isNaN(estimate) ? 0 : estimate;
        if (factor < 1 && d <= Location.MAX_AXES) {
            double width = new Ray(potential, draw.x(), draw.value(), direction.get())
                    .slice()
                    .width();
            factor = Math.max(factor, Math.min(1, FLOOR * width));
        }
        return Math.max(1 / MAX_CHANGE, Math.min(MAX_CHANGE, factor));
    }

    private static double largestChange(double[] factors) {
        return Arrays.stream(factors).map(f -> Math.max(f, 1 / f)).max().orElseThrow();
    }
}
