package org.ipla.checks.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;

/**
 * Holds each fact to the diffusion on V = ax²/2, where G² = a and H² = a². Its vectors are linear in the start and the Brownian
 * increments, and are built here by the midpoint rule on a fine grid. Each inequality is nearly attained somewhere, so a constant
 * that is a few percent too small fails.
 */
class DiffusionTest {
    private static final int STEPS = 2000;
    // The midpoint rule's error falls like the square of a·t/STEPS.
    private static final double RULE = 1e-3;
    private static final int LENGTH = STEPS + 2;

    /** Records the largest share of its right side that each fact uses. */
    private final Map<String, Double> shares = new TreeMap<>();

    private static double[] unit(int index, double size) {
        double[] vector = new double[LENGTH];
        vector[index] = size;
        return vector;
    }

    private static double[] meanIncrement() {
        double[] z = Vectors.filled(LENGTH, 1 / Math.sqrt(STEPS));
        Arrays.fill(z, 0, 2, 0);
        return z;
    }

    private static double[] value(Form form, Problem problem, Map<String, double[]> vectors) {
        double[] sum = new double[LENGTH];
        for (int i = 0; i < problem.vectors().size(); i++) {
            Vectors.addScaled(
                    sum, form.at(i).value(), vectors.get(problem.vectors().get(i)), sum);
        }
        return sum;
    }

    private void assertFacts(Problem problem, Map<String, double[]> vectors) {
        for (Problem.Fact fact : problem.facts()) {
            double left = 0;
            double size = 0;
            for (Quadratic.Product product : fact.left().products()) {
                double[] a = value(product.left(), problem, vectors);
                double[] b = value(product.right(), problem, vectors);
                left += Vectors.dot(a, b);
                size += Vectors.norm(a) * Vectors.norm(b);
            }
            double excess = left - fact.right().value();
            assertThat(fact.isEquation() ? Math.abs(excess) : excess)
                    .as(fact.text())
                    .isLessThanOrEqualTo(RULE * size);
            if (fact.right().isPositive()) {
                shares.merge(fact.text(), left / fact.right().value(), Math::max);
            }
        }
    }

    private static void assertEqual(double[] found, double[] expected) {
        assertThat(Vectors.distance(found, expected)).isLessThan(RULE * Vectors.norm(expected));
    }

    @Test
    void theOverdampedFactsHoldAndAreNearlyAttained() {
        for (double a : new double[] {0.02, 1, 3, 4, 5, 80}) {
            double dt = 1.0 / STEPS;
            double[] y0 = unit(0, 1 / Math.sqrt(a));
            double[] y = y0.clone();
            for (int i = 0; i < STEPS; i++) {
                Vectors.scale(Math.exp(-a * dt), y, y);
                y[2 + i] = Math.sqrt(2 * dt) * Math.exp(-a * dt / 2);
            }
            double ell = 1 / Math.tanh(a / 2) - 2 / a;
            double[] z = meanIncrement();
            // M is what the step's equation leaves, with t = 1.
            double[] m = Vectors.along(Vectors.times(1 - a / 2 + ell * a / 2, y0), -(1 + a / 2 + ell * a / 2), y);
            Vectors.addScaled(m, Math.sqrt(2), z, m);
            Map<String, double[]> vectors = Map.of(
                    "Z",
                    z,
                    "M",
                    m,
                    "G0",
                    Vectors.times(a, y0),
                    "G1",
                    Vectors.times(a, y),
                    "R0",
                    Vectors.times(ell * a / 2, y0),
                    "R1",
                    Vectors.times(ell * a / 2, y));
            Problem problem = new Problem();
            Diffusion diffusion =
                    Diffusion.overdamped(problem, new PotentialClass(a, a, a, a * a), Ball.ONE, problem.vector("Z"));

            assertFacts(problem, vectors);
            assertEqual(value(diffusion.position(), problem, vectors), Vectors.minus(y, y0));
            assertThat(m[0]).as("M against the past").isCloseTo(0, within(RULE * Vectors.norm(m)));
        }
        assertThat(shares.values()).hasSize(5).allMatch(share -> share > 0.96);
    }

    @Test
    void theKineticFactsHoldAndAreNearlyAttained() {
        for (double[] setting : new double[][] {{0.01, 0.02}, {1, 2}, {9, 0.5}, {2, 20}}) {
            double a = setting[0];
            double gamma = setting[1];
            double dt = 1.0 / STEPS;
            RealMatrix generator =
                    MatrixUtils.createRealMatrix(new double[][] {{0, dt / 2}, {-a * dt / 2, -gamma * dt / 2}});
            RealMatrix half = MatrixUtils.createRealIdentityMatrix(2)
                    .add(generator)
                    .add(generator.power(2).scalarMultiply(0.5));
            double[][] state = {unit(0, 1 / Math.sqrt(a)), unit(1, 1)};
            double[][] start = state;
            double[] ga = new double[LENGTH];
            double[] gb = new double[LENGTH];
            double[] kick = new double[LENGTH];
            double[] weights = new double[2];
            for (int i = 0; i < STEPS; i++) {
                state = advance(half, state);
                double decay = Math.exp(-gamma * (1 - (i + 0.5) * dt));
                Vectors.addScaled(ga, a * (1 - decay), state[0], ga);
                Vectors.addScaled(gb, a * decay, state[0], gb);
                weights = Vectors.along(weights, 1, new double[] {1 - decay, decay});
                state[1][2 + i] = Math.sqrt(2 * gamma * dt);
                kick[2 + i] = decay * state[1][2 + i];
                state = advance(half, state);
            }
            double[] z = meanIncrement();
            double[] rest = Vectors.along(kick, -Vectors.dot(kick, z), z);
            Map<String, double[]> vectors = Map.of(
                    "Z",
                    z,
                    "Z′",
                    Vectors.times(1 / Vectors.norm(rest), rest),
                    "P0",
                    start[1],
                    "G0",
                    Vectors.times(a, start[0]),
                    "G1",
                    Vectors.times(a, state[0]),
                    "Ga",
                    Vectors.times(1 / weights[0], ga),
                    "Gb",
                    Vectors.times(1 / weights[1], gb));
            Problem problem = new Problem();
            Diffusion diffusion = Diffusion.kinetic(
                    problem, new PotentialClass(a, a, a, a * a), Ball.ONE, problem.vector("Z"), Ball.of(gamma));

            assertFacts(problem, vectors);
            assertEqual(value(diffusion.position(), problem, vectors), Vectors.minus(state[0], start[0]));
            assertEqual(value(diffusion.after().get(1), problem, vectors), state[1]);
        }
        assertThat(shares.values()).hasSize(8).allMatch(share -> share > 0.96);
    }

    private static double[][] advance(RealMatrix step, double[][] state) {
        double[][] next = new double[2][LENGTH];
        IntStream.range(0, 2)
                .forEach(i -> Vectors.combine(step.getEntry(i, 0), state[0], step.getEntry(i, 1), state[1], next[i]));
        return next;
    }
}
