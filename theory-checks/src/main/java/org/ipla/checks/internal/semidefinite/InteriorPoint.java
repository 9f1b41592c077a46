package org.ipla.checks.internal.semidefinite;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Cholesky;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Minimises b·y such that S = Σ y_i A_i − C is positive semidefinite, with y_i ≥ 0 where fact i is an inequality. Its dual asks
 * for the Gram matrix X that meets the facts and has the largest ⟨C, X⟩. The method is Mehrotra's predictor and corrector, in the
 * direction of Helmberg, Kojima and Monteiro, from a start that need not be feasible.
 *
 * <p>A point is one vector: a number for each fact, which acts as a diagonal block, and then a matrix's lower triangle. With X the
 * numbers are the slacks, and with S the weights y. Entries off the diagonal carry √2, so that a dot product is that of matrices.
 */
final class InteriorPoint {
    private static final int MAX_ITERATIONS = 60;
    private static final double START = 10;

    // The facts may leave X no interior, as when m = L. It is given this much room.
    private static final double ROOM = 1e-10;
    private static final double STEP_SHARE = 0.9;
    private static final double BACKTRACK = 0.8;
    private static final double MIN_STEP = 1e-4;
    private static final double UNBOUNDED = 1e12;
    private static final double HALF_ROOT = Math.sqrt(0.5);

    private final int n;
    private final int m;
    private final double[][] a;
    private final double[] b;
    private final Row goal;

    // Its number is 0 for an equation, whose slack stays 0 and whose weight is free.
    private final double[] identity;
    private double[] x;
    private double[] s;

    /** A fact or the goal. The matrix should have a norm near 1, and the bound is b·y less the goal's right side. */
    record Row(double[] triangle, double right, boolean isEquation) {}

    /**
     * @param weights the best for which S is positive definite in floating point; null if there were none
     * @param shape Cholesky's factor of the last X, in whose terms the program would be better scaled
     */
    record Result(double @Nullable [] weights, boolean isOptimal, double[][] shape) {}

    private record Move(double[] x, double[] s) {}

    InteriorPoint(int n, List<Row> facts, Row goal) {
        this.goal = goal;
        this.n = n;
        m = facts.size();
        a = new double[m][];
        Arrays.setAll(a, i -> point(j -> i == j ? 1 : 0, matrix(facts.get(i).triangle, 0, 1)));
        b = facts.stream().mapToDouble(Row::right).toArray();
        double[][] unit = new double[n][];
        Arrays.setAll(unit, i -> Vectors.onAxis(n, i, 1));
        identity = point(i -> facts.get(i).isEquation ? 0 : 1, unit);
        x = Vectors.times(START, identity);
        s = x;
    }

    /** Stops once the bound is within this share of the least. */
    Result solve(double tolerance) {
        double[] c = point(i -> 0, matrix(goal.triangle, 0, 1));
        double[] best = null;
        double[][] shape = matrix(identity);
        for (int iteration = 0; iteration < MAX_ITERATIONS && isPositive(x); iteration++) {
            shape = Cholesky.of(matrix(x)).factor();
            double[] y = Arrays.copyOf(s, m);
            double[] wanted = Vectors.minus(weighted(y), c);
            if (isPositive(wanted)) {
                best = best == null || Vectors.dot(y, b) < Vectors.dot(best, b) ? y : best;
                // The duality gap, and what X's faults could add to it at these weights.
                double[] misses = Vectors.minus(facts(x, m), b);
                double doubt = Vectors.dot(x, wanted) + Vectors.sum(Vectors.of(m, i -> Math.abs(y[i] * misses[i])));
                if (doubt < tolerance * (Vectors.dot(y, b) - goal.right)) {
                    return new Result(y, true, shape);
                }
            }
            if (!(Vectors.norm(x) < UNBOUNDED && isPositive(s) && advance(Vectors.minus(wanted, s)))) {
                break;
            }
        }
        return new Result(best, false, shape);
    }

    /** Takes a step, given what S lacks of its value at y. Returns false if rounding leaves none. */
    private boolean advance(double[] lack) {
        double[][] rows = matrix(identity);
        Cholesky factor = Cholesky.of(matrix(s));
        Arrays.setAll(rows, i -> factor.solve(rows[i]));
        double[] inverse = point(i -> identity[i] == 0 ? 0 : 1 / s[i], rows);
        double[][] triangle = new double[m][];
        Arrays.setAll(triangle, j -> facts(product(x, a[j], inverse), j + 1));
        Cholesky schur = Cholesky.of(triangle);
        double[] roomy = Vectors.along(b, ROOM, facts(identity, m));
        // Newton's step toward the X of this aim.
        Function<double[], Move> newton = aim -> {
            double[] dy = schur.solve(Vectors.minus(facts(Vectors.minus(aim, product(x, lack, inverse)), m), roomy));
            double[] ds = Vectors.along(lack, 1, weighted(dy));
            return new Move(Vectors.minus(Vectors.minus(aim, product(x, ds, inverse)), x), ds);
        };
        Move affine = newton.apply(new double[x.length]);
        double gap = Vectors.dot(x, s);
        double after = Vectors.dot(moved(x, affine.x), moved(s, affine.s));
        double mu = Math.min(1, Math.pow(after / gap, 2)) * gap / Vectors.dot(identity, identity);
        // The aim is XS = μI, less the second-order term of the first move.
        Move move = newton.apply(Vectors.minus(Vectors.times(mu, inverse), product(affine.x, affine.s, inverse)));
        x = moved(x, move.x);
        s = moved(s, move.s);
        return Vectors.dot(x, s) != gap;
    }

    /** Takes a share of the change that stays well inside the cones, if there is one. */
    private double[] moved(double[] point, double[] change) {
        double length = 1 / STEP_SHARE;
        for (int i = 0; i < m; i++) {
            length = identity[i] > 0 && change[i] < 0 ? Math.min(length, -point[i] / change[i]) : length;
        }
        while (length > MIN_STEP && !isPositive(Vectors.along(point, length, change))) {
            length *= BACKTRACK;
        }
        return length > MIN_STEP ? Vectors.along(point, STEP_SHARE * length, change) : point;
    }

    private double[] weighted(double[] weights) {
        double[] sum = new double[identity.length];
        IntStream.range(0, m).forEach(i -> Vectors.addScaled(sum, weights[i], a[i], sum));
        return sum;
    }

    private double[] facts(double[] point, int count) {
        return Vectors.of(count, i -> Vectors.dot(a[i], point));
    }

    private boolean isPositive(double[] point) {
        return Cholesky.of(matrix(point)).isPositive();
    }

    /** Returns the symmetric part of PQR. */
    private double[] product(double[] p, double[] q, double[] r) {
        return point(i -> p[i] * q[i] * r[i], times(matrix(p), times(matrix(q), matrix(r))));
    }

    /** Zeros on the left cost nothing. */
    private double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                if (left[i][k] != 0) {
                    Vectors.addScaled(product[i], left[i][k], right[k], product[i]);
                }
            }
        }
        return product;
    }

    /** Takes the matrix's symmetric part. */
    private double[] point(IntToDoubleFunction numbers, double[][] matrix) {
        double[] point = new double[m + n * (n + 1) / 2];
        IntStream.range(0, m).forEach(i -> point[i] = numbers.applyAsDouble(i));
        for (int i = 0, at = m; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                point[at++] = i == j ? matrix[i][i] : HALF_ROOT * (matrix[i][j] + matrix[j][i]);
            }
        }
        return point;
    }

    private double[][] matrix(double[] point) {
        return matrix(point, m, HALF_ROOT);
    }

    private double[][] matrix(double[] triangle, int start, double offDiagonal) {
        double[][] matrix = new double[n][n];
        for (int i = 0, at = start; i < n; i++) {
            for (int j = 0; j <= i; j++, at++) {
                matrix[i][j] = i == j ? triangle[at] : offDiagonal * triangle[at];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
