package org.ipla.prox;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Proximal points to 60 digits, by bisection and elimination: oracles that share no code with the solvers. */
final class HighPrecision {
    static final MathContext DIGITS = new MathContext(60);

    private static final BigDecimal HALF = new BigDecimal("0.5");
    // What 170 halvings leave of the widest bracket, 1e9. A narrower bracket needs fewer.
    private static final BigDecimal NARROW = new BigDecimal("6e-43");
    // That, with room for the sum over coordinates.
    private static final double RESOLUTION = 1e-40;

    private HighPrecision() {}

    /** The prox of f(|x|), given f′. */
    static BigDecimal[] radial(double[] x, double tau, UnaryOperator<BigDecimal> slope) {
        BigDecimal radius = norm(exact(x));
        if (radius.signum() == 0) {
            return exact(x);
        }
        BigDecimal factor = root(radius, tau, slope, BigDecimal.ZERO, radius).divide(radius, DIGITS);
        return Arrays.stream(exact(x)).map(factor::multiply).toArray(BigDecimal[]::new);
    }

    /** The prox of Σ f(x_i), given f′ and a bound on the size of its minimiser. */
    static BigDecimal[] separable(double[] x, double tau, UnaryOperator<BigDecimal> slope, double reach) {
        return Arrays.stream(exact(x))
                .map(t -> {
                    BigDecimal edge = t.abs().add(new BigDecimal(reach));
                    return root(t, tau, slope, edge.negate(), edge);
                })
                .toArray(BigDecimal[]::new);
    }

    /** Solves (I + τA) y = x + τA m. */
    static BigDecimal[] gaussian(double[][] precision, double[] mean, double[] x, double tau) {
        int d = x.length;
        BigDecimal[][] rows = new BigDecimal[d][d + 1];
        for (int i = 0; i < d; i++) {
            rows[i][d] = new BigDecimal(x[i]);
            for (int j = 0; j < d; j++) {
                BigDecimal entry = new BigDecimal(tau).multiply(new BigDecimal(precision[i][j]));
                rows[i][j] = i == j ? entry.add(BigDecimal.ONE) : entry;
                rows[i][d] = rows[i][d].add(entry.multiply(new BigDecimal(mean[j])));
            }
        }
        for (int pivot = 0; pivot < d; pivot++) {
            for (int i = 0; i < d; i++) {
                BigDecimal factor = i == pivot ? BigDecimal.ZERO : rows[i][pivot].divide(rows[pivot][pivot], DIGITS);
                for (int j = pivot; j <= d; j++) {
                    rows[i][j] = rows[i][j].subtract(factor.multiply(rows[pivot][j]), DIGITS);
                }
            }
        }
        BigDecimal[] y = new BigDecimal[d];
        Arrays.setAll(y, i -> rows[i][d].divide(rows[i][i], DIGITS));
        return y;
    }

    static double distance(double[] point, BigDecimal[] truth) {
        double distance = 0;
        for (int i = 0; i < point.length; i++) {
            BigDecimal gap = new BigDecimal(point[i]).subtract(truth[i], MathContext.DECIMAL128);
            distance = Math.hypot(distance, gap.doubleValue());
        }
        return Math.max(0, distance - RESOLUTION);
    }

    static BigDecimal root(BigDecimal x, double tau, UnaryOperator<BigDecimal> slope, BigDecimal low, BigDecimal high) {
        BigDecimal step = new BigDecimal(tau);
        for (int i = 0; i < 170 && high.subtract(low).compareTo(NARROW) > 0; i++) {
            BigDecimal middle = low.add(high).multiply(HALF, DIGITS);
            if (middle.add(step.multiply(slope.apply(middle))).compareTo(x) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    static BigDecimal norm(BigDecimal[] vector) {
        return Arrays.stream(vector)
                .map(entry -> entry.pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .sqrt(DIGITS);
    }

    static BigDecimal[] exact(double[] x) {
        return Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    }
}
