package org.ipla.prox;

import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** See {@link Potentials#ginzburgLandau}. Site (i, j, k) is coordinate (i · side + j) · side + k. Immutable. */
final class GinzburgLandau implements HasHessian, HasProx {
    private static final int MAX_SIDE = 1290;

    private final int side;
    private final int dimension;
    private final double quadratic;
    private final double coupling;
    private final double quartic;
    // Site by site of a plane, its four neighbours within that plane: the two ahead, then the two behind.
    private final int[] near;

    GinzburgLandau(int side, double upsilon, double varkappa, double varsigma) {
        if (Require.count("the lattice's side", 1, side) > MAX_SIDE) {
            throw new IllegalArgumentException("the lattice's side must be at most " + MAX_SIDE + ", not " + side);
        }
        this.side = side;
        dimension = side * side * side;
        quadratic = 1 - Require.atLeast("upsilon", 0, upsilon);
        coupling = Require.finite("upsilon times varkappa", upsilon * Require.atLeast("varkappa", 0, varkappa));
        quartic = Require.finite("upsilon times varsigma", upsilon * Require.atLeast("varsigma", 0, varsigma));
        if (quadratic <= 0 && quartic == 0) {
            throw new IllegalArgumentException("at upsilon = " + Numbers.exact(upsilon)
                    + ", varsigma must be above 0, or exp(-V) has no finite integral");
        }
        int area = side * side;
        near = new int[4 * area];
        for (int n = 0; n < area; n++) {
            near[4 * n] = (n + side) % area;
            near[4 * n + 1] = n - n % side + (n + 1) % side;
            near[4 * n + 2] = (n + area - side) % area;
            near[4 * n + 3] = n - n % side + (n + side - 1) % side;
        }
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int i = 0; i < side; i++) {
            int plane = plane(i);
            int above = plane(i + 1);
            for (int n = 0; n < side * side; n++) {
                double here = x[plane + n];
                double di = x[above + n] - here;
                double dj = x[plane + near[4 * n]] - here;
                double dk = x[plane + near[4 * n + 1]] - here;
                double square = here * here;
                sum += square * (quadratic / 2 + quartic / 4 * square) + coupling / 2 * (di * di + dj * dj + dk * dk);
            }
        }
        return sum;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        sumNeighbours(x, out);
        double diagonal = quadratic + 6 * coupling;
        for (int i = 0; i < out.length; i++) {
            out[i] = (diagonal + quartic * x[i] * x[i]) * x[i] - coupling * out[i];
        }
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] out) {
        sumNeighbours(v, out);
        double diagonal = quadratic + 6 * coupling;
        for (int i = 0; i < out.length; i++) {
            out[i] = (diagonal + 3 * quartic * x[i] * x[i]) * v[i] - coupling * out[i];
        }
    }

    /** At the small τ that sampling needs, two gradient steps reach δ sooner than one of Newton's. */
    @Override
    public Prox prox() {
        return Prox.gradientOnly(this);
    }

    @Override
    public Constants constants() {
        Constants curved = Constants.none().withCurvature(quadratic);
        if (quadratic < 0) {
            return curved.withMinimiser(Vectors.filled(dimension, Math.sqrt(-quadratic / quartic)))
                    .outsideV("above upsilon = 1 it is not convex: it has two wells, with a saddle at 0");
        }
        Constants centred = curved.withMinimiser(new double[dimension]);
        if (quadratic == 0 && coupling == 0 && side > 1) {
            return centred.outsideV("far out on one axis, a sum of fourth powers is still flat along the others");
        }
        // The lattice's Laplacian has norm at most 12, and the quartic part's Hessian is below that of |x|⁴/4.
        double linear = quadratic + 12 * coupling;
        Constants growing = centred.withGrowth(3, Math.max(linear / 2, quartic), Math.max(linear, 1.5 * quartic));
        return quadratic > 0 ? growing.withTails(quadratic, 0) : growing.withTails(criticalLambda(), 1);
    }

    /**
     * λ at υ = 1, for R = 1. With h = x − y, 2D(x, y) ≥ ϰ|∇h|² + ς y_i² h_i², and some site i has y_i² &gt; 1/d. By
     * Cauchy–Schwarz along a shortest path from i, every h_j² is at most that sum times d/ς + (the path's length)/ϰ.
     */
    private double criticalLambda() {
        int longestPath = 3 * (side / 2);
        return 1 / (dimension * (dimension / quartic + (longestPath == 0 ? 0 : longestPath / coupling)));
    }

    /** One loop for a whole plane: on a small lattice, starting a loop for each row would cost more than the sums. */
    private void sumNeighbours(double[] x, double[] out) {
        for (int i = 0; i < side; i++) {
            int plane = plane(i);
            int above = plane(i + 1);
            int below = plane(i + side - 1);
            for (int n = 0; n < side * side; n++) {
                out[plane + n] = (x[above + n] + x[below + n])
                        + (x[plane + near[4 * n]] + x[plane + near[4 * n + 1]])
                        + (x[plane + near[4 * n + 2]] + x[plane + near[4 * n + 3]]);
            }
        }
    }

    private int plane(int i) {
        return (i < side ? i : i - side) * side * side;
    }
}
