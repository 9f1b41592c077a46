package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ipla.prox.Constants.Growth;

/** Turns a bound ‖∇²V(x)‖ ≤ A + B|x − x*|^(q−1) into C_V and L, by integrating it along a segment. */
final class GrowthRule {
    private GrowthRule() {}

    /** Returns the least q with q − 1 ≥ power ≥ 0. For such a q, q − 1 is exact. */
    static double q(double power) {
        if (power == Interval.INFINITY) {
            throw new Undecidable("no power of |x| was found that bounds the curvature");
        }
        return Interval.of(power).plus(Interval.ONE).high();
    }

    /** For a Hessian whose norm is at most {@code bound} everywhere. */
    static Decision<Growth> bounded(double bound, List<String> steps) {
        Interval third = Interval.of(finite(bound)).dividedBy(Interval.of(3));
        String step =
                "So ‖∇²V‖ ≤ M = " + Text.of(bound) + ". At q = 1 the weight is 3, which gives C_V = M/6 and L = M/3";
        return proved(new Growth(1, Text.up(third.times(0.5).high()), Text.up(third.high())), steps, step);
    }

    /** {@code multiple} takes a and b to a K with ‖∇²V(x)‖ ≤ K(a + b|x − x*|^(q−1)). */
    static Decision<Growth> polynomial(double q, DoubleBinaryOperator multiple, List<String> steps) {
        String power = "|x − x*|" + (q == 2 ? "" : "^" + Text.of(q - 1));
        // From q = 2 on the power is convex, so along a segment it lies below its chord.
        int forL = q >= 2 ? 2 : 1;
        int forCv = q >= 2 ? 3 : 2;
        double lipschitz = finite(Text.up(multiple.applyAsDouble(1, forL)));
        double cV = finite(Text.up(multiple.applyAsDouble(2, forCv)));
        return proved(
                new Growth(q, cV, lipschitz),
                steps,
                "‖∇²V(x)‖ is at most " + Text.of(lipschitz) + "·(1 + " + forL + power + "), and at most " + Text.of(cV)
                        + "·(2 + " + forCv + power
                        + "). Integrating the first once from y to x gives L, and the second twice gives C_V");
    }

    private static double finite(double bound) {
        if (!(bound > Double.MIN_NORMAL && bound < Double.MAX_VALUE)) {
            throw new Undecidable("no positive, finite bound on the curvature was found");
        }
        return bound;
    }

    private static Decision<Growth> proved(Growth growth, List<String> steps, String last) {
        List<String> all = new ArrayList<>(steps);
        all.add(last + ": q = " + Text.of(growth.q()) + ", C_V = " + Text.of(growth.cV()) + ", L = "
                + Text.of(growth.lipschitz()) + ".");
        return new Decision.Proved<>(growth, all);
    }
}
