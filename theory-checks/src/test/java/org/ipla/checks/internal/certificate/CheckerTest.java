package org.ipla.checks.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.checks.SchemeFiles;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.semidefinite.WeightSearch;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private static final PotentialClass CLASS = new PotentialClass(1, 10, 10, 100);

    private static Problems problems(String name, double tau) {
        return new Problems(SchemeFiles.named(name), tau, CLASS);
    }

    /** A changed weight may still give a proof, but never of a better bound than the best, which is within 0.01% of this one. */
    @Test
    void aCertificateWithOneWeightChangedProvesNoMore() {
        WeightSearch.Certified proof = WeightSearch.of(problems("ipla", 0.01).bias(0.01, new double[] {1}), 1e-4, 8)
                .orElseThrow();
        int rejected = 0;
        for (int i = 0; i < proof.weights().size(); i++) {
            for (String factor : List.of("0.5", "-1", "2")) {
                List<BigDecimal> changed = new ArrayList<>(proof.weights());
                changed.set(i, changed.get(i).multiply(new BigDecimal(factor)));
                Optional<Ball> bound = Checker.bound(proof.problem(), changed);
                assertThat(bound.map(Ball::value).orElse(1.0))
                        .isGreaterThan(0.999 * proof.bound().value());
                rejected += bound.isEmpty() ? 1 : 0;
            }
        }
        assertThat(rejected).isGreaterThan(2 * proof.weights().size());
    }

    /** With |a|² ≤ 1 and |a|² ≤ 2, the weights 3 and −1.5 would give |a|² ≤ 0. */
    @Test
    void anInequalityTakesNoNegativeWeight() {
        Problem problem = new Problem();
        Quadratic square = problem.vector("a").squared();
        problem.atMost("", square, Ball.ONE);
        problem.atMost("", square, Ball.of(2));
        problem = problem.bounding("", square);

        assertThat(Checker.bound(problem, List.of(new BigDecimal("3"), new BigDecimal("-1.5"))))
                .isEmpty();
        assertThat(Checker.bound(problem, List.of(new BigDecimal("1.5"), BigDecimal.ZERO)))
                .isPresent();
        assertThat(Checker.bound(problem, List.of(BigDecimal.ONE.subtract(new BigDecimal("1e-80")), BigDecimal.ZERO)))
                .isEmpty();
    }

    @Test
    void aRatesWeightsDoNotProveAFasterOne() {
        Problems ula = problems("ula", 0.1);
        List<BigDecimal> weights = WeightSearch.of(ula.contraction(Ball.of(0.8101), false), 0.5, 4)
                .orElseThrow()
                .weights();

        assertThat(Checker.bound(ula.contraction(Ball.of(0.8099), false), weights))
                .isEmpty();
    }
}
