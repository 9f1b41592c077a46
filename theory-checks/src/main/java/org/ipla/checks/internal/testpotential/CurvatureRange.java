package org.ipla.checks.internal.testpotential;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.proof.Interval;
import org.ipla.prox.internal.proof.Proof;

/** The least eigenvalue of a potential's Hessian anywhere, m, and the greatest in size, L, which may be infinite. */
public record CurvatureRange(double least, double greatest) {
    private static final double NEAREST = 1e-12;
    private static final double FARTHEST = 1e30;
    private static final int POINTS = 42 * 200;
    private static final int REFINEMENTS = 80;
    // A curvature that still changes by this share over the scan's shortest length has a cusp there.
    private static final double UNSETTLED = 1e-3;
    private static final double ROUNDING = 1e-13;
    private static final int DECADES = 6;

    /** The largest value that a scan met. It is not settled at a cusp, or where the function drifts. */
    private record Peak(double value, boolean isSettled) {}

    /** Returns a Gaussian's eigenvalues, what a scan of a profile finds, or else what the potential declares. */
    public static CurvatureRange of(Potential potential) {
        if (potential instanceof Gaussian gaussian) {
            var eigenvalues = Arrays.stream(gaussian.eigenvalues()).summaryStatistics();
            return new CurvatureRange(eigenvalues.getMin(), eigenvalues.getMax());
        }
        if (potential instanceof Separable separable && separable.profile() instanceof CurvatureProfile f) {
            return new CurvatureRange(f.m(), f.smoothness());
        }
        Constants declared = potential.constants();
        if (declared.growth().isEmpty() && potential instanceof Radial radial) {
            // Across the radius the curvature is f′(r)/r, the mean of f″, so it lies in the same range.
            return scan(radial.profile(), 0, true).orProved(potential);
        }
        if (declared.growth().isEmpty() && potential instanceof Separable separable) {
            return scan(separable.profile(), Minimiser.of(potential)[0], false).orProved(potential);
        }
        double smoothness = declared.growth()
                .filter(growth -> growth.q() == 1)
                .map(growth -> 3 * growth.lipschitz())
                .orElse(POSITIVE_INFINITY);
        return new CurvatureRange(declared.curvature(), smoothness);
    }

    /** A proof settles what the scan left open. Where V is not convex, L is the proved one. */
    private CurvatureRange orProved(Potential potential) {
        double m =
                Proof.of(potential).flatMap(proof -> proof.convexity().proved()).orElse(least);
        double smoothness = Proof.smoothnessOf(potential, Interval.LINE).orElse(greatest);
        return new CurvatureRange(Math.max(least, m), least < 0 ? smoothness : Math.min(greatest, smoothness));
    }

    /** A kink or a wall does not show in f″, but the slope then changes faster than f″ allows. At the radius 0 it is 0. */
    private static CurvatureRange scan(Profile f, double centre, boolean radial) {
        double[] x = points(f, centre, radial);
        DoubleUnaryOperator curvature = t -> f.curvature(radial ? Math.abs(t) : t);
        Peak lowest = peak(curvature.andThen(c -> -c), x);
        Peak size = peak(curvature.andThen(Math::abs), x);
        double least = lowest.isSettled ? -lowest.value : Math.min(-lowest.value, 0);
        boolean isBounded = size.isSettled;
        boolean jumpsDown = least == Double.NEGATIVE_INFINITY;
        // Bounds on the slope are carried along, since rounding blurs it at the points beside a kink.
        double from = radial ? 0 : x[0];
        double low = radial ? 0 : Double.NEGATIVE_INFINITY;
        double high = -low;
        for (double to : x) {
            low = Math.nextDown(low + (least - UNSETTLED * Math.abs(least)) * (to - from));
            high = Math.nextUp(high + (1 + UNSETTLED) * size.value * (to - from));
            double below = f.slope(to) - f.slopeError(to);
            double above = f.slope(to) + f.slopeError(to);
            jumpsDown |= above < low;
            isBounded &= below <= high && f.value(to) != POSITIVE_INFINITY;
            low = low > below ? low : below;
            high = high < above ? high : above;
            from = to;
        }
        return new CurvatureRange(
                jumpsDown ? -Double.MAX_VALUE : least, isBounded && !jumpsDown ? size.value : POSITIVE_INFINITY);
    }

    /** Returns distances of every size from the centre, and the points that close in on a formula's own features. */
    private static double[] points(Profile f, double centre, boolean radial) {
        DoubleStream grid = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> NEAREST * Math.pow(FARTHEST / NEAREST, (double) i / POINTS))
                .flatMap(distance -> DoubleStream.of(centre - distance, centre + distance));
        return DoubleStream.concat(grid, f instanceof Formula formula ? formula.scanPoints() : DoubleStream.empty())
                .filter(t -> Math.abs(t - centre) <= FARTHEST && !(radial && t < NEAREST))
                .sorted()
                .toArray();
    }

    /** Returns the largest value at the points, refined between that point's neighbours. It passes over NaN. */
    private static Peak peak(DoubleUnaryOperator function, double[] x) {
        double best = Double.NEGATIVE_INFINITY;
        int index = 0;
        for (int i = 0; i < x.length; i++) {
            double value = function.applyAsDouble(x[i]);
            index = value > best ? i : index;
            best = value > best ? value : best;
        }
        double low = x[Math.max(0, index - 1)];
        double high = x[Math.min(x.length - 1, index + 1)];
        double at = x[index];
        for (int i = 1; i <= REFINEMENTS; i++) {
            double trial = Math.max(low, Math.min(high, at + (high - low) * Math.pow(-0.8, i)));
            double value = function.applyAsDouble(trial);
            at = value > best ? trial : at;
            best = value > best ? value : best;
        }
        double near = best - UNSETTLED * Math.abs(best);
        DoublePredicate isNear = t -> function.applyAsDouble(t) >= near;
        double beside = 10 * NEAREST + 1e3 * Math.ulp(at);
        boolean drifts = drifts(function, at, beside, 10)
                || drifts(function, at, -beside, 10)
                || drifts(function, 0, x[0], 0.1)
                || drifts(function, 0, x[x.length - 1], 0.1);
        return new Peak(best, (isNear.test(at - beside) || isNear.test(at + beside)) && !drifts);
    }

    /**
     * Says if the function shows no limit on the way to centre + offset: it rises beyond its rounding in each of the last
     * decades, and the rises do not halve. Each factor leads one decade back.
     */
    private static boolean drifts(DoubleUnaryOperator function, double centre, double offset, double factor) {
        double[] f = Vectors.of(DECADES + 2, k -> function.applyAsDouble(centre + offset * Math.pow(factor, k)));
        return IntStream.range(0, DECADES)
                .allMatch(k -> f[k] - f[k + 1] > Math.max(ROUNDING * Math.abs(f[k]), (f[k + 1] - f[k + 2]) / 2));
    }
}
