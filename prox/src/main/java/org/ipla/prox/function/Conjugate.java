package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * g*(x) = sup x·y − g(y). Its prox comes from Moreau's identity: x − τ·prox of g/τ at x/τ.
 *
 * <p>The supremum is found by the proximal point method on g(y) − x·y, with steps that grow sixteenfold. It is +∞ if the
 * iterates still move at the longest step, and otherwise their limit is a subgradient.
 */
final class Conjugate extends CatalogueFunction {
    private static final double FIRST_STEP = 0x1p-132;
    private static final int STEPS = 66;

    private final ConvexFunction g;

    private Conjugate(ConvexFunction g, double[] y, double[] next) {
        super(
                g.dimension(),
                derive(g.traits()),
                x -> maximise(g, x, y, next)
                        ? Vectors.dot(x, y) - (g.traits().isSet() ? 0 : g.value(y))
                        : POSITIVE_INFINITY,
                (x, out) -> Vectors.scale(maximise(g, x, y, next) ? 1 : 0, y, out),
                (x, norm, tau, delta, out) -> {
                    Vectors.scale(1 / tau, x, y);
                    double bound = g.prox(y, 1 / tau, delta / tau / 2, y);
                    Vectors.addScaled(x, -tau, y, out);
                    return tau * bound + 4 * EPSILON * (norm + Vectors.norm(out));
                },
                g);
        this.g = g;
    }

    static ConvexFunction of(ConvexFunction g) {
        int d = g.dimension();
        return g instanceof Conjugate conjugate ? conjugate.g : new Conjugate(g, new double[d], new double[d]);
    }

    private static Traits derive(Traits of) {
        Traits.Domain domain = of.strongConvexity() > 0 ? Traits.Domain.EVERYWHERE : Traits.Domain.UNKNOWN;
        double convexity = of.smoothness() > 0 ? 1 / of.smoothness() : 0;
        return new Traits(POSITIVE_INFINITY, 1 / of.strongConvexity(), convexity, domain, false);
    }

    /** Leaves the maximiser in y, and says if there is one. */
    private static boolean maximise(ConvexFunction g, double[] x, double[] y, double[] next) {
        Arrays.fill(y, 0);
        double norm = Vectors.norm(x);
        boolean still = false;
        for (int k = 0; k < STEPS; k++) {
            double step = Math.scalb(FIRST_STEP, 4 * k);
            Vectors.addScaled(y, step, x, next);
            double rounding = EPSILON * Vectors.norm(next) + g.prox(next, step, 0, next);
            Vectors.addScaled(next, -1, y, y);
            still = Vectors.norm(y) <= 4 * rounding;
            Vectors.copy(next, y);
            // A step that is short beside y leaves it still whether or not it is the maximiser.
            if (still && norm > 0 && step * norm >= Vectors.norm(y)) {
                return true;
            }
        }
        return still;
    }
}
