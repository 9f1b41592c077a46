package org.ipla.checks.internal.prox;

import static org.ipla.prox.internal.Vectors.distance;

import org.ipla.checks.internal.prox.Solves.Answer;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Vectors;

/**
 * A solver gives only a ball around p = prox(x), so an inequality on p is judged at the point of the ball that favours
 * it most. It then holds for exact and inexact solves alike.
 */
public final class ProxBall {
    // A claim uses half an estimated λ, and only between points where most of the estimate is seen to hold.
    private static final double SEEN_TO_HOLD = 1.5;

    private ProxBall() {}

    /** Returns the most that 2τ(V(z) − V(p)) can be over the ball. */
    public static Rounded gain(Solves solves, double[] z, Answer p) {
        TestPotential v = solves.testPotential();
        Rounded atZ = v.roundedValue(z);
        Rounded atP = v.roundedValue(p.point());
        double fall = Vectors.norm(v.gradient(p.point())) * p.bound()
                - Math.min(0, v.constants().curvature()) * square(p.bound()) / 2;
        return new Rounded(
                2 * solves.tau() * (atZ.value() - atP.value() + fall), 2 * solves.tau() * (atZ.error() + atP.error()));
    }

    /** Returns the λ that the tail condition gives between z and p: 0 unless the whole ball lies beyond R. */
    public static double lambdaBetween(TestPotential v, double[] z, Answer p) {
        Tails tails = v.constants().tails().orElse(null);
        if (tails == null || (tails.radius() > 0 && atLeast(v.minimiser(), p) <= tails.radius())) {
            return 0;
        }
        if (v.tailsAreEstimated()) {
            Rounded gap = v.bregman(z, p.point());
            boolean seen =
                    gap.value() - gap.error() >= SEEN_TO_HOLD * tails.lambda() / 2 * square(distance(z, p.point()));
            return seen ? tails.lambda() : 0;
        }
        return tails.lambda();
    }

    /** A minimiser is known only to rounding, and what slope is left there the prox may follow. */
    public static double slopeAtMinimiser(TestPotential v) {
        double[] gradient = v.gradient(v.minimiser());
        return Vectors.norm(gradient) + v.gradientNoise(v.minimiser(), gradient);
    }

    /** Returns the least distance from a point to the ball. */
    public static double atLeast(double[] point, Answer p) {
        return Math.max(0, distance(point, p.point()) - p.bound());
    }

    public static double square(double value) {
        return value * value;
    }
}
