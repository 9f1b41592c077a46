package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.FormulaRounding;
import org.ipla.prox.internal.rounding.NoiseProbe;
import org.ipla.prox.internal.rounding.StaircaseProbe;

/**
 * A bound for stiff problems. Rounding y leaves a residual of ετ‖∇²V‖|y|, and the {@link Certificate} cannot tell that from
 * an error as large. So the residual's Jacobian J is measured by differences, and the error is read as |J⁻¹r| plus the
 * rounding of that. The result counts only if J is the same to both sides and at two lengths, all beyond the bound.
 *
 * <p>It costs a dense matrix and several gradients for each coordinate, so it runs only where δ would else be refused.
 */
final class Linearisation {
    static final int MAX_DIMENSION = 400;

    private static final double LENGTH_RATIO = 4;
    // With J known to this share, the error is at most 4/3 of |J⁻¹r|; the bound takes twice that norm.
    private static final double AGREEMENT = 0.25;
    private static final double REACH = 16;
    private static final int NEWTON_STEPS = 3;

    private final Walls potential;
    private final double[] x;
    private final double tau;
    private final double[] y;
    // Skeel's condition number of the latest J that held: how much J⁻¹ can magnify the rounding of a residual.
    private double condition = 1;
    // The shortest length at which J failed to hold. A noise probe that went as far would take the bend for noise.
    private double bendLength = Double.POSITIVE_INFINITY;

    private Linearisation(Walls potential, double[] x, double tau, double[] y) {
        this.potential = potential;
        this.x = x;
        this.tau = tau;
        this.y = y;
    }

    /** Returns a smaller bound than this one, and moves {@code point} to where it holds; or else changes nothing. */
    static double sharpen(Walls potential, double[] x, double tau, double[] point, double bound) {
        Linearisation local = new Linearisation(potential, x, tau, point.clone());
        double reach = REACH * Math.sqrt(x.length);
        double spacing = EPSILON * Math.max(Vectors.norm(point), bound) + Double.MIN_NORMAL;
        double length = reach * Math.max(bound, spacing);
        // V may bend over a long stretch and rounding spoils a short one, so the longest is tried first.
        while (length >= reach * spacing && length < Double.POSITIVE_INFINITY) {
            Optional<RealMatrix> inverse = local.stepAtLength(length);
            if (inverse.isEmpty()) {
                local.bendLength = length;
                length /= LENGTH_RATIO;
                continue;
            }
            double estimate = local.error(inverse.orElseThrow()) + spacing;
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

    /** Takes Newton's steps with J as measured at this length, and returns J⁻¹ if J holds around where they end. */
    private Optional<RealMatrix> stepAtLength(double length) {
        RealMatrix jacobian = jacobian(length);
        // This necessary condition spares most factorisations.
        if (!(jacobian(-length).subtract(jacobian).getFrobeniusNorm() <= AGREEMENT * jacobian.getFrobeniusNorm())) {
            return Optional.empty();
        }
        Optional<RealMatrix> inverse = inverse(jacobian);
        if (inverse.isEmpty()) {
            return inverse;
        }
        double[] start = y.clone();
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Vectors.addScaled(y, -1, inverse.orElseThrow().operate(residual(y)), y);
        }
        if (holdsAround(inverse.orElseThrow(), length)) {
            condition = inverse.orElseThrow()
                    .map(Math::abs)
                    .multiply(jacobian.map(Math::abs))
                    .getFrobeniusNorm();
            return inverse;
        }
        if (!(Vectors.norm(residual(y)) < Vectors.norm(residual(start)))) {
            Vectors.copy(start, y);
        }
        return Optional.empty();
    }

    /** Returns the error of y, given the inverse of J. */
    private double error(RealMatrix inverse) {
        double[] moved = new double[y.length];
        NoiseProbe probe = new NoiseProbe(y.length, (share, width) -> {
            NoiseProbe.move(y, share, width, moved);
            return inverse.operate(residual(moved));
        });
        // Forming the residual rounds each entry by a few ε of its terms, which the probes can miss.
        double[] slopeErrors = new double[y.length];
        boolean isFormula = FormulaRounding.bound(potential.inner(), y, slopeErrors);
        double[] formed = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < y.length; j++) {
                formed[i] +=
                        Math.abs(inverse.getEntry(i, j)) * (4 * EPSILON * Math.abs(y[j] - x[j]) + tau * slopeErrors[j]);
            }
        }
        if (isFormula) {
            return 2
                    * (Vectors.norm(inverse.operate(residual(y)))
                            + Vectors.norm(formed)
                            + 2 * EPSILON * Vectors.norm(y));
        }
        double width = Math.sqrt(tau * Math.min(1, inverse.getFrobeniusNorm()));
        double noise = probe.measure(Math.min(1, width), bendLength / (Vectors.norm(y) + Math.min(1, width)));
        double known = 2 * noise + Vectors.norm(formed) + 2 * EPSILON * Vectors.norm(y);
        double steps = new StaircaseProbe(y.length, condition, point -> inverse.operate(residual(point)))
                .measure(y, Math.sqrt(tau), known / 4);
        return 2 * (Vectors.norm(inverse.operate(residual(y))) + Math.max(known, steps));
    }

    private boolean holdsAround(RealMatrix inverse, double length) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(y.length);
        return inverse.multiply(jacobian(-length)).subtract(identity).getFrobeniusNorm() <= AGREEMENT
                && inverse.multiply(jacobian(4 * length)).subtract(identity).getFrobeniusNorm() <= AGREEMENT;
    }

    private RealMatrix jacobian(double length) {
        RealMatrix jacobian = new Array2DRowRealMatrix(y.length, y.length);
        double[] here = residual(y);
        for (int j = 0; j < y.length; j++) {
            double[] moved = y.clone();
            moved[j] += length;
            jacobian.setColumn(j, Vectors.times(1 / (moved[j] - y[j]), Vectors.minus(residual(moved), here)));
        }
        return jacobian;
    }

    private static Optional<RealMatrix> inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        return solver.isNonSingular() && Double.isFinite(matrix.getFrobeniusNorm())
                ? Optional.of(solver.getInverse())
                : Optional.empty();
    }

    private double[] residual(double[] point) {
        return Vectors.along(Vectors.minus(point, x), tau, potential.probe(point, new double[point.length]));
    }
}
