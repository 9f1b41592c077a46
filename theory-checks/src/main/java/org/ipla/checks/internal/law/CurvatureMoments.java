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
        if (potential instanceof Separable sum) {
            Potential line = new Separable(1, sum.profile(), Constants.none());
            return Optional.of(of(sum.profile(), Reduction.line(line, OptionalDouble.empty()), false));
        }
        return potential instanceof Radial radial
                ? Optional.of(of(radial.profile(), Reduction.radial(radial.dimension(), radial.profile()), true))
                : Optional.empty();
    }

    private static CurvatureMoments of(Profile f, Reduction reduced, boolean isRadial) {
        int d = reduced.geometry.dimension();
        Density law = reduced.target.density;
        DoubleUnaryOperator along = t -> f.curvature(isRadial ? Math.abs(t) : reduced.origin + t);
        DoubleUnaryOperator across = r -> d == 1 ? 0 : reduced.slope(r) / r;
        double gradient = meanSquare(law, reduced::slope) / d;
        double laplacian = (law.expectation(along) + (d - 1) * law.expectation(across)) / d;
        double hessian = (meanSquare(law, along) + (d - 1) * meanSquare(law, across)) / d;
        double factor = 1 + MIN_ERROR + ERROR_A_GAP * Math.abs(gradient / laplacian - 1);
        return new CurvatureMoments(factor * gradient, factor * hessian);
    }

    private static double meanSquare(Density law, DoubleUnaryOperator function) {
        return law.expectation(t -> Math.pow(function.applyAsDouble(t), 2));
    }
}
