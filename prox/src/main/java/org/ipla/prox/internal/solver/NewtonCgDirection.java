package org.ipla.prox.internal.solver;

import java.util.Arrays;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Vectors;

/** Newton's direction: solves (I + τ∇²V(y)) p = −residual by conjugate gradients. */
final class NewtonCgDirection implements Direction {
    // Each Newton step gains at most this factor; solving further is wasted while V is far from quadratic.
    private static final double FORCING = 1e-4;

    private final HasHessian potential;
    private final double[] remainder;
    private final double[] conjugate;
    private final double[] image;

    NewtonCgDirection(HasHessian potential) {
        this.potential = potential;
        remainder = new double[potential.dimension()];
        conjugate = new double[remainder.length];
        image = new double[remainder.length];
    }

    @Override
    public void choose(Iterate at, double tau, double[] out) {
        // The system is solved for a unit right side, so that no product overflows far in the tail.
        Vectors.scale(-1 / at.residualNorm, at.residual, remainder);
        Vectors.copy(remainder, conjugate);
        Arrays.fill(out, 0);
        double squared = 1;
        // In exact arithmetic d rounds suffice; rounding delays a stiff system several times over.
        long rounds = 20L * out.length + 100;
        for (long round = 0; round < rounds && squared > FORCING * FORCING; round++) {
            potential.hessianTimes(at.point, conjugate, image);
            Vectors.addScaled(conjugate, tau, image, image);
            double length = squared / Vectors.dot(conjugate, image);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                // No usable curvature, as at a kink of the gradient: keep what there is.
                if (round == 0) {
                    Vectors.copy(remainder, out);
                }
                break;
            }
            Vectors.addScaled(out, length, conjugate, out);
            Vectors.addScaled(remainder, -length, image, remainder);
            double previous = squared;
            squared = Vectors.dot(remainder, remainder);
            Vectors.addScaled(remainder, squared / previous, conjugate, conjugate);
        }
        Vectors.scale(at.residualNorm, out, out);
    }
}
