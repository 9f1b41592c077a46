package org.ipla.checks.internal.semidefinite;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Minimises b·y such that S = Σ y_i A_i − C is positive semidefinite, with y_i ≥ 0 where fact i is an inequality. Its dual asks
 * for the Gram matrix X that meets the facts and has the largest ⟨C, X⟩. The method is Mehrotra's predictor and corrector, in the
 * direction of Helmberg, Kojima and Monteiro, from a start that need not be feasible.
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

    private final Program program;
    private final int n;
    private final int m;
    private final double[][][] matrices;
    private final double[] b;
    private double[][] x;
    private double[][] s;
    private double[] slack;
    private double[] y;

    /**
     * A matrix is given as its lower triangle, by rows. Each should have a norm near 1.
     *
     * @param offset what is added to b·y to give the bound
     */
    record Program(int order, double[][] a, double[] b, boolean[] isEquation, double[] c, double offset) {}

    /**
     * @param weights the best for which S is positive definite in floating point; null if there were none
     * @param shape Cholesky's factor of the last X, in whose terms the program would be better scaled
     */
    record Result(double @Nullable [] weights, boolean isOptimal, double[][] shape) {}

    private record Move(double[][] x, double[][] s, double[] slack, double[] y) {}

    InteriorPoint(Program program) {
        this.program = program;
        n = program.order;
        m = program.b.length;
        matrices = Arrays.stream(program.a).map(a -> Dense.unfolded(a, n)).toArray(double[][][]::new);
        b = Vectors.along(program.b, ROOM, facts(Dense.identity(n, 1)));
        x = Dense.identity(n, START);
        s = Dense.identity(n, START);
        slack = IntStream.range(0, m)
                .mapToDouble(i -> program.isEquation[i] ? 0 : START)
                .toArray();
        y = slack.clone();
    }

    /** Stops once the bound is within this share of the least. */
    Result solve(double tolerance) {
        double[] best = null;
        double[][] shape = Dense.identity(n, 1);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[][] factor = Dense.cholesky(x, false);
            if (factor == null) {
                break;
            }
            shape = factor;
            double[][] wanted = Dense.unfolded(Vectors.minus(weighted(y), program.c), n);
            if (Dense.cholesky(wanted, false) != null) {
                best = best == null || Vectors.dot(y, program.b) < Vectors.dot(best, program.b) ? y : best;
                if (doubt(wanted) < tolerance * (Vectors.dot(y, program.b) + program.offset)) {
                    return new Result(y, true, shape);
                }
            }
            if (!(Vectors.norm(Dense.folded(x)) < UNBOUNDED) || !advance(Dense.along(wanted, -1, s))) {
                break;
            }
        }
        return new Result(best, false, shape);
    }

    /** Returns the duality gap, and what X's faults could add to it at these weights. */
    private double doubt(double[][] wanted) {
        double[] faults = Vectors.minus(Vectors.along(facts(x), 1, slack), program.b);
        return inner(x, wanted)
                + Vectors.dot(slack, y)
                + IntStream.range(0, m)
                        .mapToDouble(i -> Math.abs(y[i] * faults[i]))
                        .sum();
    }

    /** Takes a step, given what S lacks of its value at y. Returns false if rounding leaves none. */
    private boolean advance(double[][] lack) {
        double[][] factor = Dense.cholesky(s, false);
        if (factor == null) {
            return false;
        }
        double[][] inverse = Arrays.stream(Dense.identity(n, 1))
                .map(unit -> Dense.solve(factor, unit))
                .toArray(double[][]::new);
        double[][] schur = schurFactor(inverse);
        Move none = new Move(new double[n][n], new double[n][n], new double[m], new double[m]);
        Move affine = move(schur, inverse, lack, 0, none);
        double primal = length(x, affine.x, slack, affine.slack);
        double dual = length(s, affine.s, y, affine.y);
        double gap = inner(x, s) + Vectors.dot(slack, y);
        double after = inner(Dense.along(x, primal, affine.x), Dense.along(s, dual, affine.s))
                + Vectors.dot(Vectors.along(slack, primal, affine.slack), Vectors.along(y, dual, affine.y));
        long cones =
                n + IntStream.range(0, m).filter(i -> !program.isEquation[i]).count();
        Move move = move(schur, inverse, lack, Math.min(1, Math.pow(after / gap, 2)) * gap / (double) cones, affine);
        primal = length(x, move.x, slack, move.slack);
        dual = length(s, move.s, y, move.y);
        x = Dense.along(x, primal, move.x);
        slack = Vectors.along(slack, primal, move.slack);
        s = Dense.along(s, dual, move.s);
        y = Vectors.along(y, dual, move.y);
        return Math.max(primal, dual) > 0;
    }

    private double[][] schurFactor(double[][] inverse) {
        double[][] schur = new double[m][m];
        for (int j = 0; j < m; j++) {
            double[] image = Dense.folded(Dense.times(x, Dense.times(matrices[j], inverse)));
            for (int i = j; i < m; i++) {
                schur[i][j] = Vectors.dot(program.a[i], image);
            }
            schur[j][j] += program.isEquation[j] ? 0 : slack[j] / y[j];
        }
        return requireNonNull(Dense.cholesky(schur, true));
    }

    /** Newton's step toward XS = μI, with the second-order term of an earlier move. */
    private Move move(double[][] schur, double[][] inverse, double[][] lack, double mu, Move earlier) {
        double[][] aim = Dense.along(Dense.identity(n, mu), -1, Dense.times(earlier.x, earlier.s));
        double[] aims = new double[m];
        Arrays.setAll(aims, i -> program.isEquation[i] ? 0 : (mu - earlier.slack[i] * earlier.y[i]) / y[i]);
        double[] right = facts(Dense.times(Dense.along(aim, -1, Dense.times(x, lack)), inverse));
        double[] dy = Dense.solve(schur, Vectors.minus(Vectors.along(right, 1, aims), b));
        double[][] ds = Dense.along(lack, 1, Dense.unfolded(weighted(dy), n));
        double[][] next = Dense.symmetrised(Dense.times(Dense.along(aim, -1, Dense.times(x, ds)), inverse));
        double[] dslack = new double[m];
        Arrays.setAll(dslack, i -> program.isEquation[i] ? 0 : aims[i] - slack[i] * (1 + dy[i] / y[i]));
        return new Move(Dense.along(next, -1, x), ds, dslack, dy);
    }

    /** Returns a share of the move that stays well inside the cones; 0 if there is none. */
    private double length(double[][] matrix, double[][] change, double[] numbers, double[] changes) {
        double length = 1 / STEP_SHARE;
        for (int i = 0; i < m; i++) {
            length = program.isEquation[i] || !(changes[i] < 0) ? length : Math.min(length, -numbers[i] / changes[i]);
        }
        while (length > MIN_STEP && Dense.cholesky(Dense.along(matrix, length, change), false) == null) {
            length *= BACKTRACK;
        }
        return length > MIN_STEP ? STEP_SHARE * length : 0;
    }

    private double[] weighted(double[] weights) {
        double[] sum = new double[program.c.length];
        IntStream.range(0, m).forEach(i -> Vectors.addScaled(sum, weights[i], program.a[i], sum));
        return sum;
    }

    private double[] facts(double[][] gram) {
        double[] folded = Dense.folded(gram);
        return Arrays.stream(program.a).mapToDouble(a -> Vectors.dot(a, folded)).toArray();
    }

    private static double inner(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Vectors.dot(a[i], b[i]))
                .sum();
    }
}
