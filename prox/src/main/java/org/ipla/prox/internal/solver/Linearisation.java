package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.profile.Formula;
import org.ipla.prox.internal.rounding.NoiseProbe;
import org.ipla.prox.internal.rounding.StaircaseProbe;
import org.jspecify.annotations.Nullable;

/**
 * A bound for stiff problems. Rounding y leaves a residual of ετ‖∇²V‖|y|, and the {@link ResidualBound} cannot tell that from
 * an error as large. So the residual's Jacobian J is measured by differences, and the error is read as |J⁻¹r| plus the
 * rounding of that. The result counts only if J is the same to both sides and at two lengths, all beyond the bound.
 *
 * <p>It costs a dense matrix and several gradients for each coordinate, so it runs only where δ would else be refused.
 */
public final class Linearisation {
    static final int MAX_DIMENSION = 400;

    private static final double LENGTH_RATIO = 4;
    // With J known to this share, the error is at most 4/3 of |J⁻¹r|; the bound takes twice that norm.
    private static final double AGREEMENT = 0.25;
    private static final double REACH = 16;
    private static final int NEWTON_STEPS = 3;

    private final Objective objective;
    private final double[] y;
    // Skeel's condition number of the latest J that held: how much J⁻¹ can magnify the rounding of a residual.
    private double condition = 1;
    // The shortest length at which J failed to hold. A noise probe that went as far would take the bend for noise.
    private double bendLength = Double.POSITIVE_INFINITY;

    private Linearisation(Objective objective, double[] y) {
        this.objective = objective;
        this.y = y;
    }

    /** Returns a smaller bound than this one, and moves {@code point} to where it holds; or else changes nothing. */
    static double sharpen(Objective objective, double[] point, double bound) {
        Linearisation local = new Linearisation(objective, point.clone());
        double reach = REACH * Math.sqrt(point.length);
        double spacing = EPSILON * Math.max(Vectors.norm(point), bound) + Double.MIN_NORMAL;
        double length = reach * Math.max(bound, spacing);
        // V may bend over a long stretch and rounding spoils a short one, so the longest is tried first.
        while (length >= reach * spacing && length < Double.POSITIVE_INFINITY) {
            RealMatrix inverse = local.stepAtLength(length);
            if (inverse == null) {
                local.bendLength = length;
                length /= LENGTH_RATIO;
                continue;
            }
            double estimate = local.error(inverse) + spacing;
            if (!(estimate < bound && reach * estimate <= 2 * length)) {
                return bound;
            }
            Vectors.copy(local.y, point);
            if (estimate > bound / 4) {
                return estimate;
            }
            bound = estimate;
            length = Math.min(length / 2, 2 * reach * estimate);
        }
        return bound;
    }

    /**
     * Returns the least curvature of a potential in a small ball: the least eigenvalue of its measured Hessian, less twice
     * what that varies by. It is −∞ if unknown.
     */
    public static double leastCurvature(Potential smooth, double[] centre, double radius) {
        if (centre.length > MAX_DIMENSION) {
            return Double.NEGATIVE_INFINITY;
        }
        UnaryOperator<double[]> gradient = new Probe(smooth)::gradient;
        double length = REACH * Math.sqrt(centre.length) * radius;
        RealMatrix ahead = jacobian(gradient, centre, length);
        double variation = jacobian(gradient, centre, -length).subtract(ahead).getFrobeniusNorm()
                + jacobian(gradient, centre, length / 4).subtract(ahead).getFrobeniusNorm();
        return Double.isFinite(variation)
                ? SymmetricEigen.of(ahead.transpose().getData()).values()[centre.length - 1] - 2 * variation
                : Double.NEGATIVE_INFINITY;
    }

    /** Takes Newton's steps with J as measured at this length, and returns J⁻¹ if J holds around where they end. */
    private @Nullable RealMatrix stepAtLength(double length) {
        RealMatrix jacobian = jacobian(length);
        double size = jacobian.getFrobeniusNorm();
        // This necessary condition spares most factorisations.
        if (!(jacobian(-length).subtract(jacobian).getFrobeniusNorm() <= AGREEMENT * size && Double.isFinite(size))) {
            return null;
        }
        DecompositionSolver solver = new LUDecomposition(jacobian, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return null;
        }
        RealMatrix inverse = solver.getInverse();
        double[] start = y.clone();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Vectors.addScaled(y, -1, inverse.operate(residual(y)), y);
        }
        if (holds(inverse, -length) && holds(inverse, LENGTH_RATIO * length)) {
            condition = inverse.map(Math::abs).multiply(jacobian.map(Math::abs)).getFrobeniusNorm();
            return inverse;
        }
        if (!(Vectors.norm(residual(y)) < Vectors.norm(residual(start)))) {
            Vectors.copy(start, y);
        }
        return null;
    }

    /** Returns the error of y, given the inverse of J. */
    private double error(RealMatrix inverse) {
        UnaryOperator<double[]> correction = point -> inverse.operate(residual(point));
        double tau = objective.tau;
        // Forming the residual rounds each entry by a few ε of its terms, which the probes can miss.
        double[] formed = new double[y.length];
        boolean isFormula = Formula.boundRounding(objective.potential, y, formed);
        Arrays.setAll(formed, i -> 4 * EPSILON * Math.abs(y[i] - objective.x[i]) + tau * formed[i]);
        double rounding = Vectors.norm(inverse.map(Math::abs).operate(formed)) + 2 * EPSILON * Vectors.norm(y);
        if (!isFormula) {
            double width = Math.min(1, Math.sqrt(tau * Math.min(1, inverse.getFrobeniusNorm())));
            rounding +=
                    2 * new NoiseProbe(y.length, correction).measure(y, width, bendLength / (Vectors.norm(y) + width));
            double steps = new StaircaseProbe(y.length, condition, correction).measure(y, Math.sqrt(tau), rounding / 4);
            rounding = Math.max(rounding, steps);
        }
        return 2 * (Vectors.norm(correction.apply(y)) + rounding);
    }

    private boolean holds(RealMatrix inverse, double length) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(y.length);
        return inverse.multiply(jacobian(length)).subtract(identity).getFrobeniusNorm() <= AGREEMENT;
    }

    private RealMatrix jacobian(double length) {
        return jacobian(this::residual, y, length);
    }

    private static RealMatrix jacobian(UnaryOperator<double[]> field, double[] y, double length) {
        RealMatrix jacobian = new Array2DRowRealMatrix(y.length, y.length);
        double[] here = field.apply(y);
        for (int j = 0; j < y.length; j++) {
            double[] moved = y.clone();
            moved[j] += length;
            jacobian.setColumn(j, Vectors.times(1 / (moved[j] - y[j]), Vectors.minus(field.apply(moved), here)));
        }
        return jacobian;
    }

    private double[] residual(double[] point) {
        return objective.probe(point, new double[point.length]);
    }
}
