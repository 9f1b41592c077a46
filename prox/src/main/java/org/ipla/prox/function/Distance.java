package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/** The distance from x to a set. Its prox moves x toward its projection by τ, and stops there. */
final class Distance extends CatalogueFunction {
    private static final double LONG_NORMAL = 0x1p30;

    private final ConvexFunction set;
    private final double[] normal;

    Distance(ConvexFunction set) {
        super(set.dimension(), Traits.none().withLipschitz(1), set);
        if (!set.traits().isSet()) {
            throw new IllegalArgumentException("a distance needs a set, but this function's traits do not declare one");
        }
        this.set = set;
        normal = new double[set.dimension()];
    }

    @Override
    double valueAt(double[] x) {
        findNormal(x, 0);
        return Vectors.norm(normal);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        double error = findNormal(x, 0);
        double distance = Vectors.norm(normal);
        // Within the projection's error the normal has no direction.
        Vectors.scale(distance > error ? 1 / distance : 0, normal, out);
        // A short normal has few digits. A point further along it has the same one, and gives more.
        double reach = LONG_NORMAL * error;
        for (int round = 0; round < 3 && distance > error && distance < reach; round++) {
            Vectors.addScaled(x, reach, out, out);
            findNormal(out, 0);
            double length = Vectors.norm(normal);
            Vectors.scale(length > 0 ? 1 / length : 0, normal, out);
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double error = findNormal(x, delta / 2);
        double distance = Vectors.norm(normal);
        Vectors.addScaled(x, distance > tau ? -tau / distance : -1, normal, out);
        return error + EPSILON * norm + 2 * Vectors.normError(x.length) * Math.min(tau, distance);
    }

    /** Sets the normal to x less its projection, and returns the projection's error. */
    private double findNormal(double[] x, double delta) {
        double error = set.prox(x, 1, delta, normal);
        Vectors.addScaled(x, -1, normal, normal);
        return error;
    }
}
