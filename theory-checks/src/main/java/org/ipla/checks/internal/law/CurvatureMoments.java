package org.ipla.checks.internal.law;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;

/**
 * Upper bounds on E|∇V|²/d and E‖∇²V‖_F²/d under a radial or separable target, by quadrature. E|∇V|² equals EΔV, and the gap
 * between the two integrals measures the rule's error on the curvature, which may be rougher than the density.
 */
public record CurvatureMoments(double g2, double h2) {
    private static final double MIN_ERROR = 1e-9;
    private static final double ERROR_A_GAP = 100;

    /** Returns nothing for any other potential. V must be twice differentiable almost everywhere, with no kink. */
    public static Optional<CurvatureMoments> of(Potential potential) {
        int d = potential.dimension();
        if (potential instanceof Radial radial) {
            Profile f = radial.profile();
            Density law = Reduction.radial(d, f).target().density();
            DoubleUnaryOperator along = r -> f.curvature(Math.abs(r));
            DoubleUnaryOperator across = r -> r == 0 ? f.curvature(0) : f.slope(Math.abs(r)) / Math.abs(r);
            return Optional.of(withError(
                    law.expectation(r -> Math.pow(f.slope(Math.abs(r)), 2)) / d,
                    (law.expectation(along) + (d - 1) * law.expectation(across)) / d,
                    (meanSquare(law, along) + (d - 1) * meanSquare(law, across)) / d));
        }
        if (potential instanceof Separable separable) {
            Profile f = separable.profile();
            Reduction line = Reduction.line(new Separable(1, f, Constants.none()), OptionalDouble.empty());
            Density law = line.target().density();
            DoubleUnaryOperator curvature = t -> f.curvature(line.origin() + t);
            return Optional.of(
                    withError(meanSquare(law, line::slope), law.expectation(curvature), meanSquare(law, curvature)));
        }
        return Optional.empty();
    }

    private static CurvatureMoments withError(double gradient, double laplacian, double hessian) {
        double factor = 1 + MIN_ERROR + ERROR_A_GAP * Math.abs(gradient / laplacian - 1);
        return new CurvatureMoments(factor * gradient, factor * hessian);
    }

    private static double meanSquare(Density law, DoubleUnaryOperator function) {
        return law.expectation(t -> Math.pow(function.applyAsDouble(t), 2));
    }
}
