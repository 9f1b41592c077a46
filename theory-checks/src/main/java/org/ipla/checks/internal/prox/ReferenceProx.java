package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * Finds a ball that holds prox(x). A solver proposes the centre, but nothing that it says is believed: the radius is proved
 * here from the potential's gradient, so a faulty proposal can only make the ball large. A potential with
 * kinks allows no such proof, and its own prox is believed; {@link AimedCases} and the claims on values then tie that to V.
 */
public final class ReferenceProx {
    private final TestPotential v;
    private final boolean isSmooth;
    private final Prox proposer;

    public ReferenceProx(TestPotential v) {
        this.v = v;
        isSmooth = v.constants().isDifferentiable();
        // The radius is proved here, so a smooth proposer need not pay for a certificate.
        proposer = isSmooth ? DescentProx.uncertified(v.potential()) : Prox.of(v.potential());
    }

    /** Returns a ball about as small as rounding allows, for δ = 0. Any other δ must be so large that rounding can be left out. */
    public ProxBall within(double[] x, double tau, double delta) {
        double[] y = new double[x.length];
        double bound = approximate(v, proposer, x, tau, delta, y);
        if (!isSmooth) {
            return new ProxBall(y, delta > 0 ? bound : bound + v.distanceRounding(x, y));
        }
        double[] gradient = v.gradient(y);
        double residual = Vectors.norm(Vectors.along(Vectors.minus(y, x), tau, gradient));
        double rounding =
                delta > 0 ? 0 : tau * v.gradientNoise(y, gradient) + 2 * EPSILON * (Vectors.norm(x) + Vectors.norm(y));
        return new ProxBall(
                y, (residual + rounding) / (1 + tau * v.potential().constants().curvature()));
    }

    /** Returns a δ that any sound solver can certify near this point: far above the rounding of the reference itself. */
    public double attainable(double[] x, double tau) {
        ProxBall tight = within(x, tau, 0);
        double floor = 1e3 * (tight.bound() + v.distanceRounding(x)) + 1e-11 * v.width();
        return isSmooth ? floor : floor + gapFloor(tight.point(), tau);
    }

    /**
     * At a kink, rounding y by ε|y| raises a duality gap by the slope times that, and the bound is the gap's root. One
     * solve may land exactly on the kink, but the next need not.
     */
    private double gapFloor(double[] y, double tau) {
        double size = Vectors.norm(y) + v.width();
        double[] offKink = Vectors.of(y.length, i -> y[i] + 1e-6 * size * Math.sin(i + 1.0));
        return 100 * Math.sqrt(2 * tau * Vectors.norm(v.gradient(v.inside(offKink))) * EPSILON * size);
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
}
