package org.ipla.checks.internal.chain;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.PairedMeans;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Tests that the ends of a user's chains and of a built-in scheme's, all from one start, have one law. Each end is
 * standardised by the mean and deviation of a separate pilot sample of the scheme, and then described by a list of features.
 */
final class EndPoints {
    /** How exactly a prox is asked for, in units of √τ. */
    static final double DELTA = 1e-8;

    // The first features: whether the chain never moved, its move along the pilot's mean move, and its mean squared
    // score.
    private static final int STAYED = 0;
    static final int ADVANCE = 1;
    static final int SPREAD = 2;

    // Then come the share of scores below each edge, and each score, its square, and its products with a few before it.
    private static final double[] EDGES = {-3, -2, -1, -0.3, 0.3, 1, 2, 3};
    private static final int NEIGHBOURS = 5;
    private static final int SHARES = 3;
    private static final int SCORES = SHARES + EDGES.length;

    private static final int PILOT = 500;

    // The next two are in units of √τ, and far above δ. A chain that rejects nearly all has next to no spread.
    private static final double MIN_DEVIATION = 0.05;
    private static final double MAX_STANDSTILL = 1e-5;

    // A few outliers would otherwise hide a difference in the bulk.
    private static final double MAX_SCORE = 6;

    // What a dozen steps with a prox error of δ can add to a squared score.
    private static final double ERROR = 12 * 2 * MAX_SCORE * DELTA / MIN_DEVIATION;

    private final String scheme;
    private final double[] start;
    private final double standstill;
    private final double[] centre;
    private final double[] deviations;
    private final double[] heading;
    private final double[][] features;
    private final PairedMeans means;

    EndPoints(String scheme, double[] start, double tau, Supplier<double[]> pilot) {
        int d = start.length;
        this.scheme = scheme;
        this.start = start;
        standstill = MAX_STANDSTILL * Math.sqrt(tau);
        double[] move = new double[d];
        double[] meanSquares = new double[d];
        for (int n = 0; n < PILOT; n++) {
            double[] x = Vectors.minus(pilot.get(), start);
            Vectors.addScaled(move, 1.0 / PILOT, x, move);
            Vectors.addScaled(meanSquares, 1.0 / PILOT, Vectors.times(x, x), meanSquares);
        }
        centre = Vectors.along(start, 1, move);
        double minVariance = MIN_DEVIATION * MIN_DEVIATION * tau;
        deviations = Vectors.of(d, i -> Math.sqrt(Math.max(minVariance, meanSquares[i] - move[i] * move[i])));
        double length = Vectors.norm(move);
        heading = length > 0 ? Vectors.times(1 / (length * Vectors.norm(deviations)), move) : move;
        features = new double[2][SCORES + (2 + NEIGHBOURS) * d];
        means = new PairedMeans(features[0].length, ERROR);
    }

    void add(double[] users, double[] schemes) {
        means.add(describe(users, features[0]), describe(schemes, features[1]));
    }

    private double[] describe(double[] x, double[] out) {
        int d = x.length;
        double advance = 0;
        double squares = 0;
        for (int i = 0; i < d; i++) {
            // The move is bounded so that its square stays finite.
            advance += heading[i] * clipped(x[i] - start[i], 1e100);
            double score = clipped((x[i] - centre[i]) / deviations[i], MAX_SCORE);
            squares += score * score;
            out[SCORES + i] = score;
        }
        out[STAYED] = Vectors.distance(x, start) <= standstill ? 1 : 0;
        out[ADVANCE] = advance;
        out[SPREAD] = squares / d;
        for (int gap = 0; gap <= NEIGHBOURS; gap++) {
            for (int i = gap; i < d; i++) {
                out[SCORES + (1 + gap) * d + i] = out[SCORES + i] * out[SCORES + i - gap];
            }
        }
        for (int edge = 0; edge < EDGES.length; edge++) {
            long below = 0;
            for (int i = 0; i < d; i++) {
                // The sign bit, as a comparison would be a branch that no processor can foretell.
                below += Double.doubleToRawLongBits(out[SCORES + i] - EDGES[edge]) >>> 63;
            }
            out[SHARES + edge] = (double) below / d;
        }
        return out;
    }

    private static double clipped(double value, double limit) {
        return Math.abs(value) > limit ? Math.copySign(limit, value) : value;
    }

    /** Lists the plainest kind first. */
    List<Evidence> evidence() {
        int d = start.length;
        IntFunction<String> pair = at -> (at % d - at / d) + " and " + (at % d + 1);
        return Evidence.withoutEchoes(
                compare(STAYED, 1, i -> "The share of chains that never moved"),
                ratio(ADVANCE, 1, "The drift, or mean move,"),
                ratio(SPREAD, 0.5, "The noise, or spread about the mean,"),
                compare(SCORES, d, i -> "The standardised mean of coordinate " + (i + 1)),
                compare(SCORES + d, d, i -> "The standardised variance of coordinate " + (i + 1)),
                compare(SCORES + 2 * d, NEIGHBOURS * d, at -> "The correlation of coordinates " + pair.apply(at)),
                compare(
                        SHARES,
                        EDGES.length,
                        i -> "The shape differs: the share below " + Numbers.exact(EDGES[i]) + " deviations"));
    }

    /** Returns the least relative error in a feature's mean whose p-value would fall to this threshold. */
    double detectable(int feature, double threshold) {
        return means.detectable(feature, threshold) / Math.abs(means.secondMean(feature));
    }

    private Evidence ratio(int feature, double power, String what) {
        double ratio = Math.pow(means.firstMean(feature) / means.secondMean(feature), power);
        return new Evidence(
                means.p(feature), () -> what + " is " + Numbers.rounded(ratio, 4) + " times " + scheme + "'s.");
    }

    private Evidence compare(int first, int count, IntFunction<String> what) {
        return Evidence.worst(
                count,
                i -> means.p(first + i),
                i -> what.apply(i) + " is " + Numbers.rounded(means.firstMean(first + i), 3) + ", where " + scheme
                        + " has " + Numbers.rounded(means.secondMean(first + i), 3) + ".");
    }
}
