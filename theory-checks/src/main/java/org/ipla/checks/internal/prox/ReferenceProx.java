package org.ipla.checks.internal.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.checks.internal.specimen.Specimen;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/**
 * A ball that holds prox(x). A solver proposes the centre, but nothing that it says is believed: the radius is proved
 * here from the potential's gradient, so a faulty proposal can only make the ball large.
 */
public final class ReferenceProx {
    private final Specimen specimen;
    private final Prox proposer;

    /** The centre and the radius. */
    public record Ball(double[] centre, double radius) {}

    public ReferenceProx(Specimen specimen) {
        this.specimen = specimen;
        proposer = Prox.gradientOnly(specimen.potential());
    }

    /** Returns a ball about as small as rounding allows. */
    public Ball tight(double[] x, double tau) {
        double[] centre = new double[x.length];
        proposer.approximate(x, tau, 0, centre);
        double[] gradient = specimen.gradient(centre);
        double rounding =
                tau * specimen.gradientNoise(centre, gradient) + 2 * EPSILON * (Vectors.norm(x) + Vectors.norm(centre));
        return new Ball(centre, (residual(x, tau, centre, gradient) + rounding) / modulus(tau));
    }

    /** Returns a ball of radius about δ, for a δ so far above rounding that it can be left out. */
    public Ball within(double[] x, double tau, double delta) {
        double[] centre = new double[x.length];
        proposer.approximate(x, tau, delta, centre);
        return new Ball(centre, residual(x, tau, centre, specimen.gradient(centre)) / modulus(tau));
    }

    /** Returns a δ that any sound solver can certify near this point: far above the rounding of the reference itself. */
    public double attainable(double[] x, Ball tight) {
        return 1e3 * (tight.radius() + specimen.distanceRounding(x)) + 1e-11 * specimen.width();
    }

    private double modulus(double tau) {
        return 1 + tau * specimen.potential().constants().curvature();
    }

    private static double residual(double[] x, double tau, double[] y, double[] gradient) {
        return Vectors.norm(Vectors.along(Vectors.minus(y, x), tau, gradient));
    }
}
