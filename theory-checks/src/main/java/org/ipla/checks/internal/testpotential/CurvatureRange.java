package org.ipla.checks.internal.testpotential;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.proof.Proof;

/** The least eigenvalue of a potential's Hessian anywhere, m, and the greatest in size, L, which may be infinite. */
public record CurvatureRange(double least, double greatest) {
    private static final int DECADES = 12;
    private static final int POINTS_A_DECADE = 200;
    private static final int REFINEMENTS = 80;
    // A curvature that still changes by this share over the scan's last decade is taken to go on so for ever.
    private static final double UNSETTLED = 1e-3;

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
            return scan(radial.profile(), 0, 1).orProved(potential);
        }
        if (declared.growth().isEmpty() && potential instanceof Separable separable) {
            return scan(separable.profile(), Minimiser.of(potential)[0], -1, 1).orProved(potential);
        }
        double smoothness = declared.growth()
                .filter(growth -> growth.q() == 1)
                .map(growth -> 3 * growth.lipschitz())
                .orElse(Double.POSITIVE_INFINITY);
        return new CurvatureRange(declared.curvature(), smoothness);
    }

    /** Where V is not convex, L must bound the negative curvature too. */
    private CurvatureRange orProved(Potential potential) {
        return least >= 0
                ? this
                : new CurvatureRange(least, Proof.smoothnessOf(potential).orElse(Math.max(greatest, -least)));
    }

    private static CurvatureRange scan(Profile f, double centre, int... sides) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int side : sides) {
            DoubleUnaryOperator point = decade -> centre + side * Math.pow(10, decade);
            DoubleUnaryOperator curvature = point.andThen(f::curvature);
            double lowest = -largest(curvature.andThen(c -> -c));
            least = Math.min(least, lowest > 0 && goesOn(curvature.andThen(c -> 1 / c), 1 / lowest) ? 0 : lowest);
            double size = largest(curvature.andThen(Math::abs));
            boolean bounded = !goesOn(curvature.andThen(Math::abs), size) && !slopeJumps(f, centre, point, size);
            greatest = Math.max(greatest, bounded ? size : Double.POSITIVE_INFINITY);
        }
        return new CurvatureRange(least, greatest);
    }

    /** Tells whether the function reaches its largest value at an end of the scan, and is still rising there. */
    private static boolean goesOn(DoubleUnaryOperator function, double largest) {
        DoubleUnaryOperator needed = side ->
                Math.max((1 - UNSETTLED) * largest, (1 + UNSETTLED) * function.applyAsDouble(side * (DECADES - 1)));
        return DoubleStream.of(-1, 1)
                .anyMatch(side -> function.applyAsDouble(side * DECADES) > needed.applyAsDouble(side));
    }

    /** A kink or a wall does not show in f″, but the slope then changes faster than f″ allows. */
    private static boolean slopeJumps(Profile f, double centre, DoubleUnaryOperator point, double highest) {
        double before = point.applyAsDouble(-DECADES);
        // The scan begins at the minimiser, whose place is known only to within a short distance.
        double rise =
                Math.abs(f.slope(point.applyAsDouble(-DECADES / 2.0)) - f.slope(before)) + Math.abs(f.slope(before));
        if (!(rise <= highest * 1e-4 * (1 + Math.abs(centre)))) {
            return true;
        }
        for (int i = -DECADES * POINTS_A_DECADE; i <= DECADES * POINTS_A_DECADE; i++) {
            double x = point.applyAsDouble((double) i / POINTS_A_DECADE);
            double allowed = (1 + UNSETTLED) * highest * Math.abs(x - before) + f.slopeError(x) + f.slopeError(before);
            if (!(Math.abs(f.slope(x) - f.slope(before)) <= allowed) || f.value(x) == Double.POSITIVE_INFINITY) {
                return true;
            }
            before = x;
        }
        return false;
    }

    /** Returns the largest value on a grid of decades, refined between that point's neighbours. It passes over NaN. */
    private static double largest(DoubleUnaryOperator function) {
        double best = Double.NEGATIVE_INFINITY;
        double at = 0;
        for (int i = -DECADES * POINTS_A_DECADE; i <= DECADES * POINTS_A_DECADE; i++) {
            double value = function.applyAsDouble((double) i / POINTS_A_DECADE);
            if (value > best) {
                best = value;
                at = (double) i / POINTS_A_DECADE;
            }
        }
        double step = 1.0 / POINTS_A_DECADE;
        for (int i = 0; i < REFINEMENTS; i++) {
            step *= -0.8;
            double trial = Math.max(-DECADES, Math.min(DECADES, at + step));
            double value = function.applyAsDouble(trial);
            if (value > best) {
                best = value;
                at = trial;
            }
        }
        return best;
    }
}
