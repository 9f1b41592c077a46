package org.ipla.checks.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PairedMeans;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Tests that the ends of a user's chains and of a built-in scheme's, all from one start, have one law. Each end is
 * standardised by the mean and deviation of a separate pilot sample of the scheme.
 */
final class EndPoints {
    /** How exactly a prox is asked for, in units of √τ. */
    static final double DELTA = 1e-8;

    private static final int PILOT = 500;
    // The next two are in units of √τ, and far above δ. A chain that rejects nearly all has next to no spread.
    private static final double MIN_DEVIATION = 0.05;
    private static final double MAX_STANDSTILL = 1e-5;
    // A few outliers would otherwise hide a difference in the bulk.
    private static final double MAX_SCORE = 6;
    // What a dozen steps with a prox error of δ can add to a squared score.
    private static final double ERROR = 12 * 2 * MAX_SCORE * DELTA / MIN_DEVIATION;
    private static final double[] EDGES = {-3, -2, -1, -0.3, 0.3, 1, 2, 3};
    // Each coordinate is compared with this many before it.
    private static final int NEIGHBOURS = 5;

    private final String scheme;
    private final double[] start;
    private final double standstill;
    private final double[] centre;
    private final double[] deviations;
    private final double[] heading;
    private final PairedMeans stayed = new PairedMeans();
    private final PairedMeans advance = new PairedMeans();
    private final PairedMeans spread = new PairedMeans();
    private final List<PairedMeans> means;
    private final List<PairedMeans> squares;
    private final List<PairedMeans> products;
    private final List<PairedMeans> shares = several(EDGES.length);

    EndPoints(String scheme, double[] start, double tau, Supplier<double[]> pilot) {
        int d = start.length;
        this.scheme = scheme;
        this.start = start;
        standstill = MAX_STANDSTILL * Math.sqrt(tau);
        double[] move = new double[d];
        double[] meanSquares = new double[d];
        for (int n = 0; n < PILOT; n++) {
            double[] x = Vectors.minus(pilot.get(), start);
            Arrays.setAll(move, i -> move[i] + x[i] / PILOT);
            Arrays.setAll(meanSquares, i -> meanSquares[i] + x[i] * x[i] / PILOT);
        }
        centre = Vectors.along(start, 1, move);
        deviations = new double[d];
        double minVariance = MIN_DEVIATION * MIN_DEVIATION * tau;
        Arrays.setAll(deviations, i -> Math.sqrt(Math.max(minVariance, meanSquares[i] - move[i] * move[i])));
        double length = Vectors.norm(move);
        heading = length > 0 ? Vectors.times(1 / (length * Vectors.norm(deviations)), move) : move;
        means = several(d);
        squares = several(d);
        products = several(d * NEIGHBOURS);
    }

    void add(double[] users, double[] schemes) {
        int d = start.length;
        stayed.add(hasStayed(users), hasStayed(schemes));
        advance.add(advance(users), advance(schemes));
        double[] u = scores(users);
        double[] s = scores(schemes);
        spread.add(Vectors.dot(u, u) / d, Vectors.dot(s, s) / d);
        for (int i = 0; i < d; i++) {
            means.get(i).add(u[i], s[i]);
            squares.get(i).add(u[i] * u[i], s[i] * s[i]);
            for (int gap = 1; gap <= Math.min(i, NEIGHBOURS); gap++) {
                products.get(i * NEIGHBOURS + gap - 1).add(u[i] * u[i - gap], s[i] * s[i - gap]);
            }
        }
        for (int edge = 0; edge < EDGES.length; edge++) {
            shares.get(edge).add(shareBelow(u, EDGES[edge]), shareBelow(s, EDGES[edge]));
        }
    }

    /** Lists the plainest kind first. */
    List<Evidence> evidence() {
        IntFunction<String> pair = at -> (at / NEIGHBOURS - at % NEIGHBOURS) + " and " + (at / NEIGHBOURS + 1);
        return Evidence.withoutEchoes(List.of(
                compare(List.of(stayed), i -> "The share of chains that never moved"),
                ratio(advance, "The drift, or mean move,", advance.firstMean() / advance.secondMean()),
                ratio(
                        spread,
                        "The noise, or spread about the mean,",
                        Math.sqrt(spread.firstMean() / spread.secondMean())),
                compare(means, i -> "The standardised mean of coordinate " + (i + 1)),
                compare(squares, i -> "The standardised variance of coordinate " + (i + 1)),
                compare(products, at -> "The correlation of coordinates " + pair.apply(at)),
                compare(shares, i -> "The shape differs: the share below " + Numbers.exact(EDGES[i]) + " deviations")));
    }

    /** Returns the least relative error in the variance whose p-value would fall to this threshold. */
    double detectableVariance(double threshold) {
        return spread.detectable(ERROR, threshold) / spread.secondMean();
    }

    /** Returns the least relative error in the mean move whose p-value would fall to this threshold. */
    double detectableDrift(double threshold) {
        return advance.detectable(ERROR, threshold) / Math.abs(advance.secondMean());
    }

    private Evidence ratio(PairedMeans pair, String what, double ratio) {
        return new Evidence(
                pair.p(ERROR), () -> what + " is " + Numbers.rounded(ratio, 4) + " times " + scheme + "'s.");
    }

    private Evidence compare(List<PairedMeans> pairs, IntFunction<String> what) {
        IntFunction<String> meaning =
                i -> what.apply(i) + " is " + Numbers.rounded(pairs.get(i).firstMean(), 3) + ", where " + scheme
                        + " has " + Numbers.rounded(pairs.get(i).secondMean(), 3) + ".";
        return Evidence.worst(pairs.size(), i -> new Evidence(pairs.get(i).p(ERROR), () -> meaning.apply(i)));
    }

    private double hasStayed(double[] x) {
        return Vectors.distance(x, start) <= standstill ? 1 : 0;
    }

    /** Returns the move along the pilot's mean move, bounded so that its square stays finite. */
    private double advance(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += heading[i] * Math.max(-1e100, Math.min(1e100, x[i] - start[i]));
        }
        return sum;
    }

    private double[] scores(double[] x) {
        double[] scores = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double score = (x[i] - centre[i]) / deviations[i];
            scores[i] = Math.abs(score) > MAX_SCORE ? Math.copySign(MAX_SCORE, score) : score;
        }
        return scores;
    }

    private static double shareBelow(double[] scores, double edge) {
        int count = 0;
        for (double score : scores) {
            count += score < edge ? 1 : 0;
        }
        return (double) count / scores.length;
    }

    private static List<PairedMeans> several(int count) {
        return Stream.generate(PairedMeans::new).limit(count).toList();
    }
}
