package org.ipla.checks.internal.law;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.proof.Interval;
import org.ipla.prox.internal.proof.Proof;

/**
 * Upper bounds on E|∇V|²/d and E‖∇²V‖_F²/d under a radial or separable target, by quadrature. E|∇V|² equals EΔV, and the gap
 * between the two integrals measures the rule's error on the curvature, which may be rougher than the density. A bend
 * that the rule misses adds at most its share of EΔV, times the greatest curvature, to the square.
 */
public record CurvatureMoments(double g2, double h2) {
    private static final double MIN_ERROR = 1e-9;
    private static final double ERROR_A_GAP = 100;

    /** Returns nothing for any other potential. V must be twice differentiable almost everywhere, with no kink. */
    public static Optional<CurvatureMoments> of(Potential potential) {
        if (potential instanceof Separable sum) {
            Potential line = new Separable(1, sum.profile(), Constants.none());
            return Optional.of(of(sum, sum.profile(), Reduction.line(line, OptionalDouble.empty())));
        }
        return potential instanceof Radial radial
                ? Optional.of(of(radial, radial.profile(), Reduction.radial(radial.dimension(), radial.profile())))
                : Optional.empty();
    }

    private static CurvatureMoments of(Potential v, Profile f, Reduction reduced) {
        int d = reduced.geometry.dimension();
        Density law = reduced.target.density;
        DoubleUnaryOperator along = t -> f.curvature(v instanceof Radial ? Math.abs(t) : reduced.origin + t);
        DoubleUnaryOperator across = r -> d == 1 ? 0 : reduced.slope(r) / r;
        double gradient = meanSquare(law, reduced::slope) / d;
        double laplacian = (law.expectation(along) + (d - 1) * law.expectation(across)) / d;
        double hessian = (meanSquare(law, along) + (d - 1) * meanSquare(law, across)) / d;
        double error = MIN_ERROR + ERROR_A_GAP * Math.abs(gradient / laplacian - 1);
        Interval nodes = new Interval(law.node(0), law.node(law.size() - 1)).plus(Interval.of(reduced.origin));
        double greatest = Proof.smoothnessOf(v, nodes).orElse(0.0);
        return new CurvatureMoments((1 + error) * gradient, hessian + error * Math.max(hessian, greatest * laplacian));
    }

    private static double meanSquare(Density law, DoubleUnaryOperator function) {
        return law.expectation(t -> Math.pow(function.applyAsDouble(t), 2));
    }
}
