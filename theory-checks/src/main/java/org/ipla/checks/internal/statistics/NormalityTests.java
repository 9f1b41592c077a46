package org.ipla.checks.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Streams vectors that should be independent and standard normal, and tests each way in which they might not be.
 *
 * <p>No p-value leans on a limit theorem, since levels near 1e-10 lie beyond its reach. Correlations are measured as
 * Σ a·sign(b), which is exactly normal when a is normal and independent of b.
 */
public final class NormalityTests {
    // The histogram's bins are a tenth wide, up to ±4. The law is compared with the normal at these edges, in tenths.
    private static final int LAST_EDGE = 40;
    private static final int[] EDGES = {-40, -30, -20, -15, -10, -5, -1, 0, 1, 5, 10, 15, 20, 30, 40};
    // Each entry is compared with this many that follow it, which covers all pairs up to 13 entries.
    private static final int NEIGHBOURS = 12;

    private final String entry;
    private final double[] sums;
    private final double[] squares;
    private final double[][] pairs;
    private final double[] previousSigns;
    private final long[] bins = new long[2 * LAST_EDGE + 2];
    private double lagged;
    private double count;

    /** {@code entry} is what messages call one entry of a vector. */
    public NormalityTests(int size, String entry) {
        this.entry = entry;
        sums = new double[size];
        squares = new double[size];
        pairs = new double[Math.min(NEIGHBOURS, size - 1)][size];
        previousSigns = new double[size];
        Arrays.fill(previousSigns, 1);
    }

    /** Returns the tests of so many vectors, which are asked for in turn. */
    public static NormalityTests of(long count, String entry, Supplier<double[]> vectors) {
        double[] first = vectors.get();
        NormalityTests tests = new NormalityTests(first.length, entry);
        for (long i = 0; i < count; i++) {
            tests.add(i == 0 ? first : vectors.get());
        }
        return tests;
    }

    public void add(double[] vector) {
        count++;
        for (int i = 0; i < vector.length; i++) {
            sums[i] += vector[i];
            squares[i] += vector[i] * vector[i];
            lagged += vector[i] * previousSigns[i];
            previousSigns[i] = Math.copySign(1, vector[i]);
            int edgeAbove = (int) Math.ceil(10 * vector[i]);
            bins[LAST_EDGE + Math.max(-LAST_EDGE, Math.min(LAST_EDGE + 1, edgeAbove))]++;
        }
        for (int gap = 1; gap <= pairs.length; gap++) {
            for (int i = gap; i < vector.length; i++) {
                pairs[gap - 1][i] += vector[i] * previousSigns[i - gap];
            }
        }
    }

    /**
     * Returns one piece of evidence for each kind of fault.
     *
     * @param error how far each vector may lie from an exactly normal one
     * @param wrongScale explains a standard deviation that is this multiple of the right one
     */
    public List<Evidence> evidence(double error, DoubleFunction<String> wrongScale) {
        int size = sums.length;
        double root = Math.sqrt(count);
        double slack = error * root;
        double total = Vectors.sum(squares);
        double entries = count * size;
        double scale = PValues.chi(Math.sqrt(total), entries, slack);
        List<Evidence> evidence = new ArrayList<>();
        evidence.add(new Evidence(scale, () -> wrongScale.apply(Math.sqrt(total / entries))));
        evidence.add(Evidence.worst(
                size,
                i -> PValues.normal(sums[i] / root, slack),
                i -> "In " + entry + " " + (i + 1) + " the mean is off by " + Numbers.rounded(sums[i] / count, 3)
                        + " standard deviations."));
        if (pairs.length > 0) {
            evidence.add(Evidence.worst(
                    pairs.length * size,
                    at -> PValues.normal(pairs[at / size][at % size] / root, slack),
                    at -> correlation(at / size + 1, at % size)));
        }
        evidence.add(new Evidence(
                PValues.normal(lagged / Math.sqrt(entries), slack), () -> "Successive draws are correlated."));
        // A wrong scale also shows in the last two kinds, which would then point away from the cause.
        boolean isEcho = scale < 1e-12;
        evidence.add(Evidence.worst(
                size,
                i -> isEcho ? 1 : PValues.chi(Math.sqrt(squares[i]), count, slack),
                i -> "In " + entry + " " + (i + 1) + " the standard deviation is "
                        + Numbers.rounded(Math.sqrt(squares[i] / count), 4) + " times the right one."));
        evidence.add(Evidence.worst(
                EDGES.length,
                i -> isEcho ? 1 : PValues.binomial(below(i), entries, normalBelow(i, -error), normalBelow(i, error)),
                i -> "The law is not normal in shape: a share " + Numbers.rounded(below(i) / entries, 4)
                        + " lies below " + Numbers.exact(EDGES[i] / 10.0) + " standard deviations, not "
                        + Numbers.rounded(normalBelow(i, 0), 4) + "."));
        return evidence;
    }

    private String correlation(int gap, int i) {
        double rough = Math.max(-1, Math.min(1, pairs[gap - 1][i] / count * Math.sqrt(Math.PI / 2)));
        return "The noise of " + entry + "s " + (i + 1 - gap) + " and " + (i + 1) + " is correlated, by about "
                + Numbers.rounded(rough, 2) + ": do they share random numbers?";
    }

    private double below(int edge) {
        return (double) Arrays.stream(bins, 0, LAST_EDGE + EDGES[edge] + 1).sum();
    }

    private static double normalBelow(int edge, double shift) {
        return PValues.normalCumulative(EDGES[edge] / 10.0 + shift);
    }
}
