package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * A ball that holds prox(x). A solver proposes the centre, but nothing that it says is believed: the radius is proved
 * here from the potential's gradient, so a faulty proposal can only make the ball large. A potential with
 * kinks allows no such proof, and its own prox is believed; {@link AimedCases} and the claims on values then tie that to V.
 */
public final class ReferenceProx {
    private final TestPotential testPotential;
    private final boolean isSmooth;
    private final Prox proposer;

    /** The centre and the radius. */
    public record Ball(double[] centre, double radius) {}

    public ReferenceProx(TestPotential testPotential) {
        this.testPotential = testPotential;
        isSmooth = testPotential.constants().isDifferentiable();
        // The radius is proved here, so a smooth proposer need not pay for a certificate.
        proposer = isSmooth ? DescentProx.uncertified(testPotential.potential()) : Prox.of(testPotential.potential());
    }

    /** Returns a ball about as small as rounding allows. */
    public Ball tight(double[] x, double tau) {
        double[] centre = new double[x.length];
        double bound = approximate(testPotential, proposer, x, tau, 0, centre);
        if (!isSmooth) {
            return new Ball(centre, bound + testPotential.distanceRounding(x, centre));
        }
        double[] gradient = testPotential.gradient(centre);
        double rounding = tau * testPotential.gradientNoise(centre, gradient)
                + 2 * EPSILON * (Vectors.norm(x) + Vectors.norm(centre));
        return new Ball(centre, (residual(x, tau, centre, gradient) + rounding) / modulus(tau));
    }

    /** Returns a ball of radius about δ, for a δ so far above rounding that it can be left out. */
    public Ball within(double[] x, double tau, double delta) {
        double[] centre = new double[x.length];
        double bound = approximate(testPotential, proposer, x, tau, delta, centre);
        return new Ball(
                centre, !isSmooth ? bound : residual(x, tau, centre, testPotential.gradient(centre)) / modulus(tau));
    }

    /** Returns a δ that any sound solver can certify near this point: far above the rounding of the reference itself. */
    public double attainable(double[] x, double tau) {
        Ball tight = tight(x, tau);
        double floor = 1e3 * (tight.radius() + testPotential.distanceRounding(x)) + 1e-11 * testPotential.width();
        return isSmooth ? floor : floor + gapFloor(tight, tau);
    }

    /**
     * At a kink, rounding y by ε|y| raises a duality gap by the slope times that, and the bound is the gap's root. One
     * solve may land exactly on the kink, but the next need not.
     */
    private double gapFloor(Ball tight, double tau) {
        double size = Vectors.norm(tight.centre()) + testPotential.width();
        double[] offKink = new double[testPotential.dimension()];
        Arrays.setAll(offKink, i -> tight.centre()[i] + 1e-6 * size * Math.sin(i + 1.0));
        return 100
                * Math.sqrt(
                        2 * tau * Vectors.norm(testPotential.gradient(testPotential.inside(offKink))) * EPSILON * size);
    }

    /** Solves. Where a smooth V has overflowed, a solver may refuse, and the case is outside every claim. */
    static double approximate(TestPotential v, Prox solver, double[] x, double tau, double delta, double[] out) {
        double[] given = x.clone();
        try {
            return solver.approximate(x, tau, delta, out);
        } catch (NumericalException refusal) {
            assume(!v.constants().isDifferentiable() || v.isInDomain(given), "V is within the range of a double");
            throw refusal;
        }
    }

    private double modulus(double tau) {
        return 1 + tau * testPotential.potential().constants().curvature();
    }

    private static double residual(double[] x, double tau, double[] y, double[] gradient) {
        return Vectors.norm(Vectors.along(Vectors.minus(y, x), tau, gradient));
    }
}
