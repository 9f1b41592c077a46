package org.ipla.checks.internal.composite;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;

/**
 * A composite potential, a point y on some of its kinks, and a subgradient s of the penalty there, written down from the
 * penalty's definition. For every τ, y is then exactly the prox of y + τ(∇f(y) + s).
 */
record PlantedComposite(Potential smooth, Penalty penalty, double[] point, double[] subgradient) {
    private static final int LONGEST_SIDE = 3;
    private static final int LARGEST_DIMENSION = 6;

    static PlantedComposite l1(Case c) {
        double weight = c.logUniform("weight", 0.01, 10);
        return separable(c, Penalty.l1(weight), 0, 0, (y, share) -> weight * (y == 0 ? 2 * share - 1 : Math.signum(y)));
    }

    static PlantedComposite huber(Case c) {
        double weight = c.logUniform("weight", 0.01, 100);
        double t = c.logUniform("t", 0.01, 3);
        return separable(c, Penalty.huber(weight, t), -t, t / 2, (y, share) -> weight * Math.max(-t, Math.min(t, y)));
    }

    static PlantedComposite box(Case c) {
        double low = -c.logUniform("-low", 2, 30);
        double high = c.logUniform("high", 2, 30);
        return separable(
                c, Penalty.box(low, high), low, high, (y, share) -> share * (y == low ? -3 : y == high ? 3 : 0));
    }

    static PlantedComposite totalVariation(Case c) {
        int rows = c.integer("rows", 1, LONGEST_SIDE);
        int columns = c.integer("columns", 2, LONGEST_SIDE);
        return picture(c, smooth(c, rows * columns), rows, columns, 0);
    }

    static PlantedComposite deblurring(Case c) {
        Scene scene = Scene.draw(c, LONGEST_SIDE);
        return picture(c, scene.dataTerm(), scene.rows(), scene.columns(), 110);
    }

    Composite potential() {
        return Composite.of(smooth, penalty);
    }

    /** Returns the x whose prox is the planted point. */
    double[] preimage(double tau) {
        double[] slope = new double[point.length];
        smooth.gradient(point, slope);
        return Vectors.along(point, tau, Vectors.along(slope, 1, subgradient));
    }

    /** Centres the test potential near the minimiser. The claims allow for whatever slope is left there. */
    TestPotential testPotential() {
        Composite potential = potential();
        double[] centre = new double[point.length];
        Prox.of(potential).approximate(point, 100, 1e-3, centre);
        return new TestPotential(potential, centre, Vectors.filled(centre.length, 1), potential.constants());
    }

    private static Potential smooth(Case c, int dimension) {
        if (c.flag("quartic")) {
            return Potentials.quartic(dimension);
        }
        SplittableRandom random = new SplittableRandom(c.seed("gaussian"));
        return Gaussian.diagonal(
                random.doubles(dimension, -2, 2).map(Math::exp).toArray(),
                random.doubles(dimension, -3, 3).toArray());
    }

    /**
     * Plants a point in (−2, 2)^d, half of whose coordinates are moved to one of two special values. The slope takes a
     * coordinate, and a number from 0 to 1 that picks from its subgradients.
     */
    private static PlantedComposite separable(
            Case c, Penalty penalty, double first, double second, DoubleBinaryOperator slope) {
        SplittableRandom random = new SplittableRandom(c.seed("plant"));
        double[] y = random.doubles(c.count("d", LARGEST_DIMENSION), -2, 2)
                .map(v -> random.nextBoolean() ? v : random.nextBoolean() ? first : second)
                .toArray();
        double[] s = Vectors.of(y.length, i -> slope.applyAsDouble(y[i], random.nextDouble()));
        return new PlantedComposite(smooth(c, y.length), penalty, y, s);
    }

    /** The picture has few levels, so that it has flat parts; there any short enough dual vector will do. */
    private static PlantedComposite picture(Case c, Potential smooth, int rows, int columns, double grey) {
        double beta = c.logUniform("beta", 0.01, 3);
        SplittableRandom random = new SplittableRandom(c.seed("plant"));
        double[] y = random.ints((long) rows * columns, -1, 4)
                .mapToDouble(level -> grey + (level > 1 ? 0 : level))
                .toArray();
        double[] s = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            int[] ends = {i % columns + 1 < columns ? i + 1 : i, i + columns < y.length ? i + columns : i};
            double length = Math.hypot(y[ends[0]] - y[i], y[ends[1]] - y[i]);
            for (int end : ends) {
                double dual = beta * (length > 0 ? (y[end] - y[i]) / length : random.nextDouble(-0.7, 0.7));
                s[end] += dual;
                s[i] -= dual;
            }
        }
        return new PlantedComposite(smooth, Penalty.totalVariation(beta, rows, columns), y, s);
    }
}
