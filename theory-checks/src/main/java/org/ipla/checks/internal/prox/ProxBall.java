package org.ipla.checks.internal.prox;

import static org.ipla.prox.internal.Vectors.distance;

import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Vectors;

/**
 * A ball that holds p = prox(x). A solver gives no more, so an inequality on p is judged at the point of the ball that favours
 * it most. It then holds for exact and inexact solves alike.
 */
public record ProxBall(double[] point, double bound) {
    // A claim uses half an estimated λ, and only between points where most of the estimate is seen to hold.
    private static final double SEEN_TO_HOLD = 1.5;

    /** Returns the most that 2τ(V(z) − V(p)) can be over the ball. */
    public Rounded gain(TestPotential v, double tau, double[] z) {
        Rounded atZ = v.roundedValue(z);
        Rounded atP = v.roundedValue(point);
        double fall = Vectors.norm(v.gradient(point)) * bound
                - Math.min(0, v.constants().curvature()) * square(bound) / 2;
        return new Rounded(2 * tau * (atZ.value() - atP.value() + fall), 2 * tau * (atZ.error() + atP.error()));
    }

    /** Returns the λ that the tail condition gives between z and p: 0 unless the whole ball lies beyond R. */
    public double lambdaFrom(TestPotential v, double[] z) {
        Tails tails = v.constants().tails().orElse(null);
        if (tails == null || (tails.radius() > 0 && distanceFrom(v.minimiser()) <= tails.radius())) {
            return 0;
        }
        if (v.tailsAreEstimated()) {
            Rounded gap = v.bregman(z, point);
            boolean seen = gap.value() - gap.error() >= SEEN_TO_HOLD * tails.lambda() / 2 * square(distance(z, point));
            return seen ? tails.lambda() : 0;
        }
        return tails.lambda();
    }

    /** Returns the least distance from a point to the ball. */
    public double distanceFrom(double[] z) {
        return Math.max(0, distance(z, point) - bound);
    }

    public static double square(double value) {
        return value * value;
    }
}
