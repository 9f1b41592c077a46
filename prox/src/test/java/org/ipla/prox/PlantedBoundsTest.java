package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.ipla.prox.PlantedProblem.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No solver understates its error on a {@link PlantedProblem}. {@code -Dipla.solves=100000} runs more of them. */
class PlantedBoundsTest {
    private static final int SOLVES = Integer.getInteger("ipla.solves", 800);
    // A δ counts as reachable from this many ulps of the largest number in the problem.
    private static final double REACHABLE = 1000;

    private final List<String> understated = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();
    private int solves;
    private int reachable;

    @ParameterizedTest
    @EnumSource
    void aBoundIsNeverUnderstatedAndAReachableDeltaIsNotRefused(Family family) {
        SplittableRandom seeds = new SplittableRandom(List.of(Family.values()).indexOf(family));
        while (solves * Family.values().length < SOLVES) {
            Random random = new Random(seeds.nextLong());
            PlantedProblem problem = PlantedProblem.of(family, random);
            double size = Arrays.stream(problem.answer())
                            .mapToDouble(BigDecimal::doubleValue)
                            .map(Math::abs)
                            .sum()
                    + CertificateTest.length(problem.x())
                    + problem.data();
            double ulp = Math.ulp(size);
            for (Prox solver : problem.solvers()) {
                // The loose δ comes first, so that it gets no help from what a tight one measured.
                for (double ulps : new double[] {
                    CertificateTest.scale(random, 4, 12),
                    REACHABLE * CertificateTest.scale(random, 0, 1),
                    CertificateTest.scale(random, -6, 3),
                    0
                }) {
                    check(problem, solver, ulps * ulp, ulps >= REACHABLE);
                }
            }
        }
        if (System.getProperty("ipla.solves") != null) {
            System.out.printf(
                    "%s: %d solves, %d understated; %d of %d reachable deltas refused%n",
                    family, solves, understated.size(), refused.size(), reachable);
        }
        assertThat(understated).as("understated bounds").isEmpty();
        // A long run meets targets only thousands of ulps wide, where it reports refusals as a count.
        if (System.getProperty("ipla.solves") == null) {
            assertThat(refused).as("reachable deltas that were refused").isEmpty();
        }
    }

    private void check(PlantedProblem problem, Prox solver, double delta, boolean isReachable) {
        String label = solver.getClass().getSimpleName() + " on " + problem.name() + " with data " + problem.data()
                + ", tau = " + problem.tau() + ", delta = " + delta + ", x = " + Arrays.toString(problem.x());
        solves++;
        reachable += isReachable ? 1 : 0;
        double[] y = new double[problem.x().length];
        try {
            double bound = solver.approximate(problem.x(), problem.tau(), delta, y);
            double error = HighPrecision.distance(y, problem.answer());
            if (!(error <= bound)) {
                understated.add(label + ": error " + error + ", bound " + bound);
            }
            if (isReachable && !(bound <= delta)) {
                refused.add(label + ": error " + error + ", bound " + bound);
            }
        } catch (NumericalException refusal) {
            if (isReachable) {
                refused.add(label + ": " + refusal.getMessage());
            }
        }
    }
}
