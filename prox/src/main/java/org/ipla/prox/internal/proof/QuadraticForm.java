package org.ipla.prox.internal.proof;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import org.ipla.prox.internal.Cholesky;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Vectors;

/** A sum of weighted products (a·x)(b·x), and a bound from below on the least eigenvalue of its matrix. */
final class QuadraticForm {
    private static final int MAX_DENSE_DIMENSION = 200;
    private static final long MAX_DENSE_STEPS = 8_000_000;

    /** The matrix is at least the diagonal one with these entries. */
    private final Interval[] diagonal;
    /** The lower triangle. It has no rows if it costs too much. */
    private Interval[][] dense;

    private long denseSteps;
    private final Work work;

    QuadraticForm(int dimension, Work work) {
        this.work = work;
        diagonal = zeros(dimension);
        dense = new Interval[dimension <= MAX_DENSE_DIMENSION ? dimension : 0][];
        Arrays.setAll(dense, i -> zeros(i + 1));
    }

    private static Interval[] zeros(int length) {
        return Collections.nCopies(length, Interval.ZERO).toArray(Interval[]::new);
    }

    /** Adds weight·|Ax|², where A is the linear part of an affine element or vector. */
    void addSquares(double weight, Element affine) {
        if (weight != 0) {
            affine.scalars().forEach(each -> addSquare(weight, Row.of(each, work)));
        }
    }

    private void addSquare(double weight, Row a) {
        if (weight < 0 || a.size() == 1) {
            // By Cauchy and Schwarz, (a·x)² ≤ ‖a‖₁ Σ |a_i| x_i², with equality for one coordinate.
            Stream<Interval> sizes = Arrays.stream(a.coefficients()).map(Interval::abs);
            Interval scale = sizes.reduce(Interval.ZERO, Interval::plus).times(weight);
            for (int k = 0; k < a.size(); k++) {
                raise(a.columns()[k], scale.times(a.coefficients()[k].abs()));
            }
        }
        spend((long) a.size() * (a.size() + 1) / 2);
        for (int k = 0; dense.length > 0 && k < a.size(); k++) {
            Interval[] row = dense[a.columns()[k]];
            Interval scaled = a.coefficients()[k].times(weight);
            for (int l = 0; l <= k; l++) {
                row[a.columns()[l]] = row[a.columns()[l]].plus(scaled.times(a.coefficients()[l]));
            }
        }
    }

    /** Adds weight·(a·x)(b·x), for the linear parts of two affine elements. */
    void addProduct(Interval weight, Element left, Element right) {
        Row a = Row.of(left, work);
        if (left.equals(right)) {
            addSquare(weight.low(), a);
            return;
        }
        Row b = Row.of(right, work);
        work.spend((long) a.size() * b.size());
        spend((long) a.size() * b.size());
        for (int k = 0; k < a.size(); k++) {
            for (int l = 0; l < b.size(); l++) {
                int i = Math.max(a.columns()[k], b.columns()[l]);
                int j = Math.min(a.columns()[k], b.columns()[l]);
                Interval product = weight.times(a.coefficients()[k]).times(b.coefficients()[l]);
                Interval entry = i == j ? product : product.times(0.5);
                raise(i, i == j ? entry : entry.abs().negate());
                raise(j, i == j ? Interval.ZERO : entry.abs().negate());
                if (dense.length > 0) {
                    dense[i][j] = dense[i][j].plus(entry);
                }
            }
        }
    }

    private void raise(int i, Interval by) {
        diagonal[i] = diagonal[i].plus(by);
    }

    private void spend(long steps) {
        denseSteps += steps;
        dense = denseSteps > MAX_DENSE_STEPS ? new Interval[0][] : dense;
    }

    /** Returns a number that no eigenvalue is below. It uses the matrix up. */
    double least() {
        double coarse = Arrays.stream(diagonal).mapToDouble(Interval::low).min().orElseThrow();
        double edge = Doubles.lastPassing(
                -Double.MAX_VALUE, Double.MAX_VALUE, shift -> cholesky(shift).isPositive());
        Cholesky cholesky = cholesky(edge);
        if (!cholesky.isPositive() || dense.length == 0) {
            return coarse;
        }
        double[][] factor = cholesky.factor();
        double plain = gershgorin();
        // Whatever L is, M ≥ M − LLᵀ. So rounding in L can loosen the bound, but not break it.
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= j; k++) {
                    dense[i][j] = dense[i][j].minus(Interval.of(factor[i][k]).times(factor[j][k]));
                }
            }
        }
        return Math.max(coarse, Math.max(plain, gershgorin()));
    }

    /** Factorises about the matrix less shift·I. */
    private Cholesky cholesky(double shift) {
        double[][] lower = new double[dense.length][];
        Arrays.setAll(lower, i -> Vectors.of(i + 1, j -> dense[i][j].middle() - (i == j ? shift : 0)));
        return Cholesky.of(lower);
    }

    private double gershgorin() {
        double least = Interval.INFINITY;
        for (int i = 0; i < dense.length; i++) {
            Interval edge = dense[i][i];
            for (int j = 0; j < dense.length; j++) {
                edge = j == i ? edge : edge.minus(dense[Math.max(i, j)][Math.min(i, j)].abs());
            }
            least = Math.min(least, edge.low());
        }
        return least;
    }
}
