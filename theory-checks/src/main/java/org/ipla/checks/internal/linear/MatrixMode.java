package org.ipla.checks.internal.linear;

import static org.ipla.checks.internal.ball.BallMatrices.along;
import static org.ipla.checks.internal.ball.BallMatrices.unit;
import static org.ipla.checks.internal.ball.BallMatrices.zeros;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.prox.NumericalException;
import org.jspecify.annotations.Nullable;

/**
 * Any number of states, and random coefficients. With y = (the states, a push, 1), a step takes the second moments E[y_i y_j]
 * to the next ones linearly, also when averaged over the uniforms. That matrix is squared to reach step k, and the limit is
 * its fixed point. All is in balls, so nothing is lost however small τa is.
 */
final class MatrixMode implements Mode {
    private static final int MIN_NODES = 6;
    private static final int MAX_NODES = 96;
    private static final double RULE_GOAL = 1e-13;

    private final Forms<Ball> firstValues;
    private final Supplier<NumericalException> diverges;
    private final double precision;
    private final int n;
    // The step's matrix to the powers 1, 2, 4, ….
    private final List<Ball[][]> powers = new ArrayList<>();
    // The moments of the push and of 1, which never change.
    private final List<Integer> fixed;
    private Ball @Nullable [][] start;
    private Ball @Nullable [][] limit;

    MatrixMode(Forms<Ball> firstValues, Forms<Ball> step, double precision, Supplier<NumericalException> diverges) {
        this.firstValues = firstValues;
        this.precision = precision;
        this.diverges = diverges;
        n = step.states;
        fixed = List.of(index(n, n), index(n + 1, n), index(n + 1, n + 1));
        powers.add(averaged(step));
    }

    @Override
    public Moments at(Number k, Input input) {
        Ball mean = Ball.of(input.mean());
        Ball push = Ball.of(input.push());
        Ball[] moments = zeros(index(n + 2, 0));
        moments[index(0, 0)] = mean.times(mean).plus(Ball.of(input.variance()));
        moments[index(n, 0)] = mean.times(push);
        moments[index(n, n)] = push.times(push);
        moments[index(n + 1, 0)] = mean;
        moments[index(n + 1, n)] = push;
        moments[index(n + 1, n + 1)] = Ball.ONE;
        moments = Double.isInfinite(k.doubleValue()) ? limit(moments) : after(Mode.digits(k), moments);

        Ball drawMean = moments[index(n + 1, 0)];
        Ball variance = moments[0].minus(drawMean.times(drawMean));
        Ball excess = variance.times(precision).minus(Ball.ONE);
        double spread = Math.max(0, variance.value());
        return new Moments(drawMean.value(), spread, excess.value(), error(drawMean), error(variance), error(excess));
    }

    private Ball[] after(BigInteger steps, Ball[] given) {
        if (start == null) {
            start = averaged(firstValues);
        }
        Ball[] moments = BallMatrices.times(start, given);
        for (int bit = 0; bit < steps.bitLength(); bit++) {
            if (bit == powers.size()) {
                powers.add(BallMatrices.times(powers.get(bit - 1), powers.get(bit - 1)));
            }
            moments = steps.testBit(bit) ? BallMatrices.times(powers.get(bit), moments) : moments;
        }
        return moments;
    }

    /** The moments that change solve (I − T)m = what the fixed ones feed in. */
    private Ball[] limit(Ball[] given) {
        if (limit == null) {
            int size = given.length;
            Ball[][] system = powers.get(0).clone();
            Ball[][] sides = new Ball[fixed.size() + 1][];
            for (int i = 0; i < size; i++) {
                system[i] = along(unit(size, i), Ball.of(fixed.contains(i) ? 0 : -1), system[i]);
            }
            Arrays.setAll(sides, j -> j < fixed.size() ? unit(size, fixed.get(j)) : zeros(size));
            // By Lyapunov's theorem, the chain is stable just if feeding in I gives positive definite moments.
            IntStream.range(0, n).forEach(i -> sides[fixed.size()][index(i, i)] = Ball.ONE);
            Ball[][] solutions = BallMatrices.solve(system, sides).orElseThrow(diverges);
            Ball[][] probe = new Ball[n][];
            Arrays.setAll(probe, i -> Arrays.copyOfRange(solutions[fixed.size()], index(i, 0), index(i + 1, 0)));
            if (!BallMatrices.isPositiveDefinite(probe)) {
                throw diverges.get();
            }
            limit = solutions;
        }
        return BallMatrices.times(fixed.stream().map(i -> given[i]).toArray(Ball[]::new), limit);
    }

    /** The change between the last two rules goes into the radii. */
    private Ball[][] averaged(Forms<Ball> source) {
        int uniforms = source.uniforms;
        Ball[][] coarse = averaged(source, MIN_NODES);
        if (uniforms == 0) {
            return coarse;
        }
        for (int size = 2 * MIN_NODES; ; size *= 2) {
            Ball[][] fine = averaged(source, size);
            Ball[][] checked = new Ball[fine.length][fine.length];
            boolean isAccurate = true;
            for (int i = 0; i < fine.length; i++) {
                for (int j = 0; j < fine.length; j++) {
                    Ball change = fine[i][j].minus(coarse[i][j]);
                    checked[i][j] = fine[i][j].plus(change.symmetric());
                    Ball move = i == j ? fine[i][j].minus(Ball.ONE) : fine[i][j];
                    isAccurate &= Math.abs(change.value()) <= RULE_GOAL * Math.abs(move.value()) + change.error();
                }
            }
            if (isAccurate || Math.pow(2 * size, uniforms) > MAX_NODES * Math.pow(2 * MIN_NODES, uniforms - 1)) {
                return checked;
            }
            coarse = fine;
        }
    }

    private Ball[][] averaged(Forms<Ball> source, int nodes) {
        int size = index(n + 2, 0);
        Ball[][] sum = new Ball[size][];
        Arrays.setAll(sum, i -> zeros(size));
        for (UniformRule.Node node : UniformRule.of(source.uniforms, nodes)) {
            Ball[][] forms = LinearScheme.matrix(source, precision, node.values());
            for (int i = 0; i < n + 2; i++) {
                for (int j = 0; j <= i; j++) {
                    sum[index(i, j)] = along(sum[index(i, j)], node.weight(), product(forms, i, j));
                }
            }
        }
        return sum;
    }

    /** Returns the next E[y_i y_j] as a form in the present moments. */
    private Ball[] product(Ball[][] forms, int i, int j) {
        Ball[] row = zeros(index(n + 2, 0));
        for (int p = 0; p < n + 2; p++) {
            for (int q = 0; q < n + 2; q++) {
                row[index(p, q)] =
                        row[index(p, q)].plus(coefficient(forms, i, p).times(coefficient(forms, j, q)));
            }
        }
        for (int normal = n + 1; i < n && normal < forms[0].length; normal++) {
            row[row.length - 1] = row[row.length - 1].plus(forms[i][normal].times(forms[j][normal]));
        }
        return row;
    }

    private Ball coefficient(Ball[][] forms, int next, int present) {
        if (next >= n) {
            return next == present ? Ball.ONE : Ball.ZERO;
        }
        return present <= n ? forms[next][present] : Ball.ZERO;
    }

    private static int index(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : index(j, i);
    }

    private static double error(Ball ball) {
        return ball.error() + 2 * Math.ulp(ball.value());
    }
}
