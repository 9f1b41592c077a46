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
import org.ipla.checks.internal.certificate.Problem;
import org.ipla.checks.internal.certificate.Quadratic;
import org.ipla.checks.internal.semidefinite.InteriorPoint.Row;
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

    // For each fact and then the goal: its matrix's lower triangle, its right side, and the weights of the facts that
    // make it.
    private final Ball[][] rows;

    /** Weights that the {@link Checker} has passed, with their bound. */
    public record Certified(Problem problem, List<BigDecimal> weights, Ball bound) {}

    private WeightSearch(Problem problem, Ball[][] basis) {
        this.problem = problem;
        n = basis.length;
        m = problem.facts().size();
        entries = n * (n + 1) / 2;
        rows = new Ball[m + 1][];
        for (int i = 0; i < m; i++) {
            rows[i] = row(problem.facts().get(i).left(), basis);
            rows[i][entries] = problem.facts().get(i).right();
            rows[i][entries + 1 + i] = Ball.ONE;
        }
        rows[m] = row(problem.goal(), basis);
    }

    /** Returns the least bound that is found in so many rounds, and stops once it is within this share of the best. */
    public static Optional<Certified> of(Problem problem, double tolerance, int rounds) {
        List<Certified> found = new ArrayList<>();
        int n = problem.vectors().size();
        Ball[][] basis = BallMatrices.of(n, n, (i, j) -> i.equals(j) ? Ball.ONE : Ball.ZERO);
        for (int round = 0; round < rounds; round++) {
            WeightSearch search = new WeightSearch(problem, basis);
            if (round > 0) {
                search.eliminate();
            }
            int[] used = IntStream.range(0, search.m)
                    .filter(i -> search.pivot(i) >= 0)
                    .toArray();
            List<Row> facts = Arrays.stream(used).mapToObj(search::scaled).toList();
            InteriorPoint.Result result = new InteriorPoint(n, facts, search.scaled(search.m)).solve(tolerance);
            Optional<Certified> proof = search.checked(used, result.weights(), round == 0 ? FIRST_DIGITS : DIGITS);
            proof.ifPresent(found::add);
            if (proof.isPresent() && result.isOptimal()) {
                break;
            }
            basis = BallMatrices.times(basis, BallMatrices.of(n, n, (i, j) -> Ball.of(result.shape()[i][j])));
        }
        return found.stream().min(Comparator.comparingDouble(each -> each.bound.upper()));
    }

    /** Turns the solver's weights on these rows into weights on the facts, and puts them to the checker. */
    private Optional<Certified> checked(int[] used, double @Nullable [] y, int digits) {
        if (y == null || !Double.isFinite(Vectors.norm(y))) {
            return Optional.empty();
        }
        Ball[] sum = BallMatrices.along(BallMatrices.zeros(m), Ball.ONE.negated(), makeUp(m));
        for (int i = 0; i < used.length; i++) {
            sum = BallMatrices.along(sum, Ball.of(y[i] * (norm(m) / norm(used[i]))), makeUp(used[i]));
        }
        List<BigDecimal> weights =
                Arrays.stream(sum).map(weight -> weight.decimal(digits)).toList();
        return Checker.bound(problem, weights).map(bound -> new Certified(problem, weights, bound));
    }

    private Ball[] row(Quadratic left, Ball[][] basis) {
        Ball[][] matrix = left.matrix(basis);
        Ball[] row = BallMatrices.zeros(entries + 1 + m);
        IntStream.range(0, n).forEach(i -> System.arraycopy(matrix[i], 0, row, i * (i + 1) / 2, i + 1));
        return row;
    }

    /** Gaussian elimination by the equations, each on its largest entry. Earlier equations keep theirs, which halves the work. */
    private void eliminate() {
        for (int i = 0; i < m; i++) {
            int pivot = isEquation(i) ? pivot(i) : -1;
            for (int other = 0; pivot >= 0 && other <= m; other++) {
                if ((other > i || !isEquation(other)) && !rows[other][pivot].isZero()) {
                    Ball factor = rows[other][pivot].over(rows[i][pivot]).negated();
                    rows[other] = BallMatrices.along(rows[other], factor, rows[i]);
                    rows[other][pivot] = Ball.ZERO;
                }
            }
        }
    }

    /** Returns a row's largest entry that is surely not 0, or −1. */
    private int pivot(int i) {
        double[] sizes = triangle(i);
        int pivot = -1;
        for (int j = 0; j < entries; j++) {
            boolean isKnown = Math.abs(sizes[j]) * Vectors.EPSILON > rows[i][j].error();
            pivot = isKnown && (pivot < 0 || Math.abs(sizes[j]) > Math.abs(sizes[pivot])) ? j : pivot;
        }
        return pivot;
    }

    private Row scaled(int i) {
        double norm = norm(i);
        return new Row(Vectors.times(1 / norm, triangle(i)), rows[i][entries].value() / norm, isEquation(i));
    }

    private double norm(int i) {
        double norm = Math.hypot(Vectors.norm(triangle(i)), i < m && !isEquation(i) ? rows[i][entries].value() : 0);
        return norm > 0 ? norm : 1;
    }

    private double[] triangle(int i) {
        return Arrays.stream(rows[i], 0, entries).mapToDouble(Ball::value).toArray();
    }

    private Ball[] makeUp(int i) {
        return Arrays.copyOfRange(rows[i], entries + 1, entries + 1 + m);
    }

    private boolean isEquation(int i) {
        return i < m && problem.facts().get(i).isEquation();
    }
}
