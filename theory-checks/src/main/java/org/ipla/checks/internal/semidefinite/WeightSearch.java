package org.ipla.checks.internal.semidefinite;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.checks.internal.certificate.Checker;
import org.ipla.checks.internal.certificate.Form;
import org.ipla.checks.internal.certificate.Problem;
import org.ipla.checks.internal.certificate.Quadratic;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a problem's weights, however badly it is scaled. At a small τ a proof lives in differences that doubles cannot see, such
 * as that of two gradients a step apart. So where the solver stalls, the problem is restated in the basis in which its last Gram
 * matrix is I, and the equations are eliminated from the other facts. That is done in balls, where nothing cancels.
 */
public final class WeightSearch {
    private static final int FIRST_DIGITS = 17;
    private static final int DIGITS = 60;

    private final Problem problem;
    private final int n;
    private final int m;
    private final int entries;
    private final List<Certified> found = new ArrayList<>();

    /** Weights that the {@link Checker} has passed, with their bound. */
    public record Certified(Problem problem, List<BigDecimal> weights, Ball bound) {}

    private WeightSearch(Problem problem) {
        this.problem = problem;
        n = problem.vectors().size();
        m = problem.facts().size();
        entries = n * (n + 1) / 2;
    }

    /** Returns the least bound that is found in so many rounds, and stops once it is within this share of the best. */
    public static Optional<Certified> of(Problem problem, double tolerance, int rounds) {
        WeightSearch search = new WeightSearch(problem);
        Ball[][] basis = null;
        for (int round = 0; round < rounds; round++) {
            Optional<Ball[][]> shape = search.round(basis, tolerance);
            if (shape.isEmpty()) {
                break;
            }
            basis = basis == null ? shape.get() : BallMatrices.times(basis, shape.get());
        }
        return search.found.stream().min(Comparator.comparingDouble(each -> each.bound.upper()));
    }

    /** Returns the next change of basis; nothing if the least bound has been certified. */
    private Optional<Ball[][]> round(Ball @Nullable [][] basis, double tolerance) {
        // A row is a matrix's lower triangle, its right side, and the weights of the facts that it is made of.
        Ball[][] rows = new Ball[m + 1][];
        for (int i = 0; i < m; i++) {
            Problem.Fact fact = problem.facts().get(i);
            rows[i] = row(fact.left(), fact.right(), basis);
            rows[i][entries + 1 + i] = Ball.ONE;
        }
        rows[m] = row(problem.goal(), Ball.ZERO, basis);
        if (basis != null) {
            eliminate(rows);
        }
        int[] used = IntStream.range(0, m).filter(i -> pivot(rows[i]) >= 0).toArray();
        double[] norms = IntStream.rangeClosed(0, m)
                .mapToDouble(i -> norm(rows[i], i < m && !isEquation(i)))
                .toArray();
        boolean[] isEquation = new boolean[used.length];
        IntStream.range(0, used.length).forEach(i -> isEquation[i] = isEquation(used[i]));
        InteriorPoint.Result result = new InteriorPoint(new InteriorPoint.Program(
                        n,
                        Arrays.stream(used)
                                .mapToObj(i -> triangle(rows[i], norms[i]))
                                .toArray(double[][]::new),
                        Arrays.stream(used)
                                .mapToDouble(i -> rows[i][entries].value() / norms[i])
                                .toArray(),
                        isEquation,
                        triangle(rows[m], norms[m]),
                        -rows[m][entries].value() / norms[m]))
                .solve(tolerance);

        double[] y = result.weights();
        if (y != null && Double.isFinite(Vectors.norm(y))) {
            Ball[] weights = BallMatrices.along(BallMatrices.zeros(m), Ball.ONE.negated(), makeUp(rows[m]));
            for (int i = 0; i < used.length; i++) {
                weights =
                        BallMatrices.along(weights, Ball.of(y[i] * (norms[m] / norms[used[i]])), makeUp(rows[used[i]]));
            }
            if (passes(weights, basis == null ? FIRST_DIGITS : DIGITS) && result.isOptimal()) {
                return Optional.empty();
            }
        }
        return Optional.of(Arrays.stream(result.shape())
                .map(row -> Arrays.stream(row).mapToObj(Ball::of).toArray(Ball[]::new))
                .toArray(Ball[][]::new));
    }

    private boolean passes(Ball[] weights, int digits) {
        List<BigDecimal> decimals =
                Arrays.stream(weights).map(weight -> weight.decimal(digits)).toList();
        Optional<Ball> bound = Checker.bound(problem, decimals);
        bound.ifPresent(value -> found.add(new Certified(problem, decimals, value)));
        return bound.isPresent();
    }

    private Ball[] row(Quadratic left, Ball right, Ball @Nullable [][] basis) {
        Ball[][] matrix = (basis == null ? left : left.map(form -> new Form(BallMatrices.times(form.padded(n), basis))))
                .matrix(n);
        Ball[] row = BallMatrices.zeros(entries + 1 + m);
        IntStream.range(0, n).forEach(i -> System.arraycopy(matrix[i], 0, row, i * (i + 1) / 2, i + 1));
        row[entries] = right;
        return row;
    }

    /** Gauss–Jordan elimination by the equations, each on its largest entry. */
    private void eliminate(Ball[][] rows) {
        for (int i = 0; i < m; i++) {
            int pivot = isEquation(i) ? pivot(rows[i]) : -1;
            for (int other = 0; pivot >= 0 && other <= m; other++) {
                if (other != i && !rows[other][pivot].isZero()) {
                    rows[other] = BallMatrices.along(
                            rows[other], rows[other][pivot].over(rows[i][pivot]).negated(), rows[i]);
                    rows[other][pivot] = Ball.ZERO;
                }
            }
        }
    }

    /** Returns the largest entry that is surely not 0, or −1. */
    private int pivot(Ball[] row) {
        int pivot = -1;
        for (int j = 0; j < entries; j++) {
            boolean isKnown = !row[j].isZero() && Math.abs(row[j].value()) * Vectors.EPSILON > row[j].error();
            pivot = isKnown && (pivot < 0 || Math.abs(row[j].value()) > Math.abs(row[pivot].value())) ? j : pivot;
        }
        return pivot;
    }

    private double norm(Ball[] row, boolean withRightSide) {
        double norm = Math.hypot(Vectors.norm(triangle(row, 1)), withRightSide ? row[entries].value() : 0);
        return norm > 0 ? norm : 1;
    }

    private double[] triangle(Ball[] row, double norm) {
        return Arrays.stream(row, 0, entries)
                .mapToDouble(entry -> entry.value() / norm)
                .toArray();
    }

    private Ball[] makeUp(Ball[] row) {
        return Arrays.copyOfRange(row, entries + 1, row.length);
    }

    private boolean isEquation(int fact) {
        return problem.facts().get(fact).isEquation();
    }
}
