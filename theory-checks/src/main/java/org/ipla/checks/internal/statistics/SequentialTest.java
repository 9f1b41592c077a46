package org.ipla.checks.internal.statistics;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;

/**
 * The sequential test of Gandy and Scott (Unit testing for MCMC and other Monte Carlo methods, 2020). Weak evidence calls
 * for a fresh and larger sample instead of a verdict. In all, correct code is rejected with probability at most the level.
 */
public final class SequentialTest {
    /** A stated sensitivity is met with probability 0.99: this is the normal quantile of that. */
    public static final double POWER_QUANTILE = PValues.normalQuantile(0.01);

    private static final int ROUNDS = 7;
    private static final int GROWTH = 4;
    private static final int MAX_CAUSES = 3;

    private SequentialTest() {}

    /** Returns the least p-value, corrected for multiplicity, that the first round lets pass. */
    public static double firstThreshold(double level) {
        return level / ROUNDS;
    }

    /**
     * The sides that come back are −log₁₀ of the last round's corrected p-value, and of its threshold.
     *
     * @param sample draws a fresh sample of the given size, and lists its evidence with the most telling kind first
     */
    public static Sides run(double level, long size, LongFunction<List<Evidence>> sample) {
        double beta = firstThreshold(level);
        double gamma = Math.pow(beta, 1.0 / ROUNDS);
        for (int round = 1; ; round++, beta /= gamma) {
            List<Evidence> evidence = sample.apply(round == 1 ? size : GROWTH * size);
            double q = evidence.size()
                    * evidence.stream().mapToDouble(Evidence::p).min().orElseThrow();
            Sides sides =
                    Outcome.atMost(-Math.log10(Math.max(Double.MIN_NORMAL, Math.min(1, q))), -Math.log10(beta), 0);
            if (sides.isBroken()) {
                return sides.because(
                        causes(evidence, beta) + " Below, the sides are -log10 of the p-value and of its threshold.");
            }
            if (q > gamma + beta || round == ROUNDS) {
                return sides;
            }
        }
    }

    private static String causes(List<Evidence> evidence, double beta) {
        return evidence.stream()
                .filter(item -> evidence.size() * item.p() <= 2 * beta)
                .limit(MAX_CAUSES)
                .map(item -> item.meaning().get())
                .collect(Collectors.joining(" "));
    }
}
