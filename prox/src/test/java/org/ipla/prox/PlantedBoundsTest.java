package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.prox.PlantedProblem.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No solver understates its error on a {@link PlantedProblem}. {@code -Dipla.solves=100000} runs more of them. */
class PlantedBoundsTest {
    private static final int SOLVES = Integer.getInteger("ipla.solves", 800);
    // A δ counts as reachable from this many ulps of the largest number in the problem.
    private static final double REACHABLE = 1000;

    private final List<String> understated = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();
    private final List<String> missed = new ArrayList<>();
    private int solves;
    private int reachable;

    @ParameterizedTest
    @EnumSource
    void aBoundIsNeverUnderstatedAndAReachableDeltaIsNotRefused(Family family) {
        SplittableRandom seeds = new SplittableRandom(List.of(Family.values()).indexOf(family));
        while (solves * Family.values().length < SOLVES) {
            checkEverySolver(family, seeds.nextLong());
        }
        if (System.getProperty("ipla.solves") != null) {
            System.out.printf(
                    "%s: %d solves, %d understated; of %d reachable deltas, %d reached but refused, %d not reached%n",
                    family, solves, understated.size(), reachable, refused.size(), missed.size());
        }
        assertThat(understated).as("understated bounds").isEmpty();
        assertThat(refused).as("deltas that were reached but refused").isEmpty();
        // A long run meets targets only hundreds of ulps wide, on which a general solver can stall. It counts those.
        if (System.getProperty("ipla.solves") == null) {
            assertThat(missed).as("reachable deltas that were not reached").isEmpty();
        }
    }

    /** Cases from the long run, each of which needs the mechanism that it names. */
    @ParameterizedTest
    @CsvSource({
        "the scalar enclosure beside a rounded wall, GAMMA, 9071633986856679582",
        "a stall through rounding is not blamed on a wall, GAMMA, -5478820187711577170",
        "cutting planes where the probes cross a wall, GAMMA, -5358251044920918104",
        "a line search that stops short of a wall, GAMMA, -1540038908352317114",
        "a step that would end within rounding of a wall, GAMMA, 6443803900218340589",
        "a step toward a wall that raises the residual, GAMMA, 8635139769222646302",
        "cutting planes whose box grows in small steps, GAMMA, -1700837657228107825",
        "cutting planes with unequal widths, GAMMA, 1449365847144975843",
        "cutting planes on a target 200 ulps wide, QUARTIC, 6190909477431254054",
        "an ill-conditioned Jacobian magnifies ordinary rounding, GAUSSIAN, -5379379006362258325",
        "a measurement far out is not trusted further in, LASSO, -2817031123643216176",
        "the noise probe stays short of a bend, READINGS, 2073816030582583545"
    })
    void aHardCaseIsCertified(String mechanism, Family family, long seed) {
        checkEverySolver(family, seed);
        assertThat(Stream.of(understated, refused, missed).flatMap(List::stream))
                .as(mechanism)
                .isEmpty();
    }

    private void checkEverySolver(Family family, long seed) {
        Random random = new Random(seed);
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

    private void check(PlantedProblem problem, Prox solver, double delta, boolean isReachable) {
        Supplier<String> label =
                () -> solver.getClass().getSimpleName() + " on " + problem.name() + " with data " + problem.data()
                        + ", tau = " + problem.tau() + ", delta = " + delta + ", x = " + Arrays.toString(problem.x());
        solves++;
        reachable += isReachable ? 1 : 0;
        double[] y = new double[problem.x().length];
        try {
            double bound = solver.approximate(problem.x(), problem.tau(), delta, y);
            double error = HighPrecision.distance(y, problem.answer());
            if (!(error <= bound)) {
                understated.add(label.get() + ": error " + error + ", bound " + bound);
            }
            if (isReachable && !(bound <= delta)) {
                (error <= delta ? refused : missed).add(label.get() + ": error " + error + ", bound " + bound);
            }
        } catch (NumericalException refusal) {
            if (isReachable) {
                refused.add(label.get() + ": " + refusal.getMessage());
            }
        }
    }
}
