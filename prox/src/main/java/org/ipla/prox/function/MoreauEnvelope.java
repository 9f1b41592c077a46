package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** min over y of g(y) + |x − y|²/(2s). Its prox goes the share τ/(τ + s) of the way to g's prox at the step τ + s. */
final class MoreauEnvelope extends CatalogueFunction {
    private final ConvexFunction g;
    private final double smoothing;
    private final double[] y;

    MoreauEnvelope(ConvexFunction g, double smoothing) {
        super(g.dimension(), derive(g.traits(), Require.positive("the smoothing", smoothing)), g);
        this.g = g;
        this.smoothing = smoothing;
        y = new double[g.dimension()];
    }

    private static Traits derive(Traits of, double s) {
        double smoothness = 1 / (s + 1 / of.smoothness());
        double convexity = 1 / (s + 1 / of.strongConvexity());
        return new Traits(of.lipschitz(), smoothness, convexity, Traits.Domain.EVERYWHERE, false);
    }

    @Override
    double valueAt(double[] x) {
        double error = g.prox(x, smoothing, 0, y);
        double distance = Vectors.distance(x, y);
        double inner = g.traits().isSet() ? 0 : g.value(y);
        if (inner == POSITIVE_INFINITY) {
            throw new NumericalException("the envelope has no value at " + Vectors.show(x)
                    + ": the prox is outside the function's domain, by at most " + Numbers.rounded(error, 2));
        }
        return inner + distance * (distance / (2 * smoothing));
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        g.prox(x, smoothing, 0, y);
        if (g.traits().smoothness() * smoothing < 1) {
            // The quotient below is the same vector, but magnifies y's error more.
            g.subgradient(y, out);
            return;
        }
        for (int i = 0; i < x.length; i++) {
            out[i] = (x[i] - y[i]) / smoothing;
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double step = tau + smoothing;
        double share = tau / step;
        double bound = g.prox(x, step, delta / 2, y);
        Vectors.combine(smoothing / step, x, share, y, out);
        return share * bound + 4 * EPSILON * (norm + share * Vectors.norm(y));
    }
}
