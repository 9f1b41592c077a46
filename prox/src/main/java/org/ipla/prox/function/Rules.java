package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.NumericalException;
import org.ipla.prox.function.CatalogueFunction.Solver;
import org.ipla.prox.function.CatalogueFunction.Subgradient;
import org.ipla.prox.function.CatalogueFunction.Value;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The rules whose prox is one prox of the function that they are given. */
final class Rules {
    private static final double LONG_NORMAL = 0x1p30;

    private Rules() {}

    /** Returns g(x − c). */
    static ConvexFunction shifted(ConvexFunction g, double[] centre) {
        double[] moved = new double[centre.length];
        double[] work = new double[centre.length];
        Value value = x -> {
            Vectors.addScaled(x, -1, centre, moved);
            return CatalogueFunction.valueNear(g, moved, 2 * EPSILON * (Vectors.norm(x) + Vectors.norm(moved)), work);
        };
        Subgradient subgradient = (x, out) -> {
            Vectors.addScaled(x, -1, centre, moved);
            g.subgradient(moved, out);
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            Vectors.addScaled(x, -1, centre, out);
            double rounding = EPSILON * Vectors.norm(out);
            double bound = g.prox(out, tau, delta / 2, out);
            Vectors.addScaled(out, 1, centre, out);
            return bound + rounding + EPSILON * Vectors.norm(out);
        };
        return new CatalogueFunction(g.dimension(), g.traits(), value, subgradient, solver, g);
    }

    /** Returns w·g(x) + b·x + c|x|²/2, for w &gt; 0. With s = 1/(1 + τc), its prox is g's at s(x − τb), with the step swτ. */
    static ConvexFunction tilted(ConvexFunction g, double w, double[] b, double c) {
        double steepness = Vectors.norm(b);
        Value value = x -> w * g.value(x) + Vectors.dot(b, x) + (c > 0 ? c * Vectors.dot(x, x) / 2 : 0);
        Subgradient subgradient = (x, out) -> {
            g.subgradient(x, out);
            for (int i = 0; i < x.length; i++) {
                out[i] = w * out[i] + b[i] + c * x[i];
            }
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            double shrink = 1 / Require.finite("tau times the curvature", 1 + tau * c);
            double step = shrink * tau;
            Vectors.combine(shrink, x, -step, b, out);
            double bound = g.prox(out, Require.positive("tau times the weight", w * step), delta / 2, out);
            // A relative error in the step moves the prox by at most that share of its distance from g's point.
            return bound + EPSILON * (6 * (shrink * norm + step * steepness) + 3 * Vectors.norm(out));
        };
        Traits of = g.traits();
        double lipschitz = c > 0 ? POSITIVE_INFINITY : w * of.lipschitz() + steepness;
        Traits traits =
                new Traits(lipschitz, w * of.smoothness() + c, w * of.strongConvexity() + c, of.domain(), false);
        return new CatalogueFunction(g.dimension(), traits, value, subgradient, solver, g);
    }

    /** The envelope's prox goes the share τ/(τ + s) of the way to g's prox at the step τ + s. */
    static ConvexFunction envelope(ConvexFunction g, double s) {
        Traits of = g.traits();
        double[] y = new double[g.dimension()];
        Value value = x -> {
            double error = g.prox(x, s, 0, y);
            double distance = Vectors.distance(x, y);
            double inner = of.isSet() ? 0 : g.value(y);
            if (inner == POSITIVE_INFINITY) {
                throw new NumericalException("the envelope has no value at " + Vectors.show(x)
                        + ": the prox is outside the function's domain, by at most " + Numbers.rounded(error, 2));
            }
            return inner + distance * (distance / (2 * s));
        };
        Subgradient subgradient = (x, out) -> {
            g.prox(x, s, 0, y);
            if (of.smoothness() * s < 1) {
                // The quotient below is the same vector, but magnifies y's error more.
                g.subgradient(y, out);
                return;
            }
            for (int i = 0; i < x.length; i++) {
                out[i] = (x[i] - y[i]) / s;
            }
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            double share = tau / (tau + s);
            double bound = g.prox(x, tau + s, delta / 2, y);
            Vectors.combine(s / (tau + s), x, share, y, out);
            return share * bound + 4 * EPSILON * (norm + share * Vectors.norm(y));
        };
        double smoothness = 1 / (s + 1 / of.smoothness());
        double convexity = 1 / (s + 1 / of.strongConvexity());
        Traits traits = new Traits(of.lipschitz(), smoothness, convexity, Traits.Domain.EVERYWHERE, false);
        return new CatalogueFunction(g.dimension(), traits, value, subgradient, solver, g);
    }

    /** The prox of a distance moves x toward its projection by τ, and stops there. */
    static ConvexFunction distance(ConvexFunction set) {
        if (!set.traits().isSet()) {
            throw new IllegalArgumentException("a distance needs a set, but this function's traits do not declare one");
        }
        double[] normal = new double[set.dimension()];
        Value value = x -> {
            findNormal(set, x, 0, normal);
            return Vectors.norm(normal);
        };
        Subgradient subgradient = (x, out) -> {
            double error = findNormal(set, x, 0, normal);
            double distance = Vectors.norm(normal);
            // Within the projection's error the normal has no direction.
            Vectors.scale(distance > error ? 1 / distance : 0, normal, out);
            // A short normal has few digits. A point further along it has the same one, and gives more.
            double reach = LONG_NORMAL * error;
            for (int round = 0; round < 3 && distance > error && distance < reach; round++) {
                Vectors.addScaled(x, reach, out, out);
                findNormal(set, out, 0, normal);
                double length = Vectors.norm(normal);
                Vectors.scale(length > 0 ? 1 / length : 0, normal, out);
            }
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            double error = findNormal(set, x, delta / 2, normal);
            double distance = Vectors.norm(normal);
            Vectors.addScaled(x, distance > tau ? -tau / distance : -1, normal, out);
            return error + EPSILON * norm + 2 * Vectors.normError(x.length) * Math.min(tau, distance);
        };
        return new CatalogueFunction(set.dimension(), Traits.none().withLipschitz(1), value, subgradient, solver, set);
    }

    /** Sets the normal to x less its projection, and returns the projection's error. */
    private static double findNormal(ConvexFunction set, double[] x, double delta, double[] normal) {
        double error = set.prox(x, 1, delta, normal);
        Vectors.addScaled(x, -1, normal, normal);
        return error;
    }
}
