package org.ipla.checks.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.internal.paper.Scenarios.GAUSSIAN;
import static org.ipla.checks.internal.paper.Scenarios.QUARTIC;
import static org.ipla.checks.internal.paper.Scenarios.STRONGLY_CONVEX_QUARTIC;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.audit.AssumptionClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Claim;
import org.ipla.checks.internal.engine.Erratum;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.prox.SolverClaims;
import org.ipla.checks.internal.specimen.Catalogue;
import org.ipla.checks.internal.specimen.Specimen;
import org.ipla.checks.internal.specimen.Subject;
import org.ipla.prox.Constants;
import org.ipla.prox.Prox;
import org.ipla.sampler.ProxError;
import org.junit.jupiter.api.Test;

/** Every statement's check can fail: on a chain that is not the one the paper describes, or on a falsified constant. */
class LedgerFaultsTest {
    private static UnaryOperator<Dynamics> scaling(double tau, double delta) {
        return run -> new Dynamics(run.scheme(), run.tau() * tau, run.error(), run.delta() * delta);
    }

    private static Scenarios running(Scenarios scenarios, double tau, double delta) {
        return new Scenarios(
                scenarios.name(),
                scenarios.cases(),
                scenarios
                        .generator()
                        .andThen(s -> new Scenario(
                                s.input(),
                                s.constants(),
                                scaling(tau, delta).apply(s.dynamics()),
                                s.laws(),
                                s.onGrid())));
    }

    private static void assertViolated(Check... checks) {
        for (Check check : checks) {
            assertThat(check.run(new Session(1, 1, List.of())).verdict())
                    .as(check.heading().id())
                    .isEqualTo(Verdict.VIOLATED);
        }
    }

    private static void assertViolated(List<? extends Check> checks, String... names) {
        List<? extends Check> named = checks.stream()
                .filter(check -> List.of(names).contains(check.heading().name()))
                .toList();
        assertThat(named).extracting(check -> check.heading().name()).contains(names);
        named.forEach(LedgerFaultsTest::assertViolated);
    }

    @Test
    void anErrorBeyondDelta() {
        for (Scenarios kind : List.of(GAUSSIAN, STRONGLY_CONVEX_QUARTIC)) {
            Scenarios faulty = running(kind, 1, kind.equals(GAUSSIAN) ? 100 : 1e6);
            assertViolated(
                    MomentClaims.theorem51(faulty),
                    RateClaims.theorem55(faulty),
                    RateClaims.corollary56(faulty),
                    RateClaims.theorem57(faulty));
            assertViolated(ProofSteps.on(faulty), "proposition-5.4", "gap-error-term");
            assertViolated(ProofSteps.on(running(kind, 1, 1.5)), "lemma-a.7");
        }
        assertViolated(MomentClaims.remark52(running(Scenarios.SHIFTED_GAUSSIAN, 1, 100)));
        assertViolated(
                new DecayClaims(run -> new Dynamics(run.scheme(), run.tau(), run.error(), 30 * run.tau())).all(),
                "corollary-5.8");
    }

    @Test
    void aStepThatIsTooShortOrTooLong() {
        for (Scenarios kind : List.of(GAUSSIAN, QUARTIC)) {
            assertViolated(MomentClaims.lemmaA2(running(kind, 0.25, 1)));
            assertViolated(ProofSteps.on(running(kind, 0.1, 1)), "lemma-a.6-ii");
            assertViolated(ProofSteps.on(running(kind, 10, 1)), "lemma-a.6-iii");
            assertViolated(
                    ProofSteps.on(running(kind, kind.equals(GAUSSIAN) ? 10 : 1e4, 1)),
                    "lemma-a.6-i",
                    "corollary-b.1",
                    "gap-noise-term");
        }
        assertViolated(new DecayClaims(scaling(0.5, 1)).all(), "order-in-k");
    }

    @Test
    void errorsOfTheWrongKindOrOrder() {
        UnaryOperator<Dynamics> rootStep =
                run -> new Dynamics(run.scheme(), run.tau() * Math.pow(run.tau(), -0.1), run.error(), run.delta());
        assertViolated(new OrderClaims(rootStep).all(), "order-in-tau");
        UnaryOperator<Dynamics> noError = run -> new Dynamics(run.scheme(), run.tau(), ProxError.NONE, 0);
        assertViolated(new OrderClaims(noError).all(), "order-adversarial-error");
        UnaryOperator<Dynamics> biased = run -> new Dynamics(run.scheme(), run.tau(), ProxError.OUTWARD, run.delta());
        assertViolated(new OrderClaims(biased).all(), "order-random-error");
    }

    @Test
    void falsifiedConstantsAndOrders() {
        assertViolated(
                MomentClaims.lemmaA3(m -> 0.9 * m),
                MomentClaims.lemmaA4(m -> 0.99 * PaperConstants.noiseConstant(m)),
                MomentClaims.lemmaA4(m -> 1.01 * PaperConstants.noiseConstant(m)),
                ComplexityClaims.remark53(QUARTIC, c -> c.bigK() * Math.sqrt(c.d())),
                ComplexityClaims.corollary56(GAUSSIAN, alpha -> 2),
                ComplexityClaims.corollary58(GAUSSIAN, alpha -> 1),
                ComplexityClaims.remark59(GAUSSIAN, alpha -> Math.min(1, 2 * alpha), alpha -> Math.min(1, 2 * alpha)),
                ComplexityClaims.remark59(GAUSSIAN, alpha -> Math.min(1, alpha), alpha -> Math.min(1, alpha)));
    }

    @Test
    void anUnderstatedLipschitzConstant() {
        Subject faulty =
                new Subject("gaussian", 300, Catalogue.GAUSSIANS.specimens().andThen(v -> {
                    Constants.Growth growth = v.constants().growth().orElseThrow();
                    return new Specimen(
                            v.potential(),
                            v.minimiser(),
                            v.widths(),
                            v.constants().withGrowth(1, growth.cV(), growth.lipschitz() / 10),
                            false);
                }));
        assertViolated(
                ProofSteps.lemmaA8(faulty),
                new AssumptionClaims(faulty).commentIii(),
                new AssumptionClaims(faulty).commentIv());
    }

    @Test
    void aSolverWhoseWorkGrowsLikeAPowerOfDelta() {
        final class Slow implements Prox {
            private int iterations;

            @Override
            public double approximate(double[] x, double tau, double delta, double[] out) {
                iterations = (int) Math.pow(delta, -0.25);
                return delta;
            }

            @Override
            public int iterations() {
                return iterations;
            }
        }
        assertViolated(new SolverClaims(Catalogue.QUARTICS, (c, potential) -> new Slow()).iterations());
    }

    @Test
    void theSearchAloneRefutesEveryPrintedForm() {
        for (long seed = 1; seed <= 3; seed++) {
            for (Erratum erratum : Errata.all()) {
                assertThat(erratum.searchPrintedForm(new Session(seed, 1, List.of()))
                                .verdict())
                        .as("%s, seed %d", erratum.heading().id(), seed)
                        .isEqualTo(Verdict.VIOLATED);
            }
        }
    }

    @Test
    void anErratumIsViolatedIfEitherHalfStopsBeingSo() {
        Erratum real = Errata.all().get(0);
        assertViolated(
                new Erratum(real.repaired(), real.repaired().function(), real.counterexample()),
                new Erratum(new Claim(real.heading(), 300, real.printed()), real.printed(), real.counterexample()));
    }

    @Test
    void belowAThresholdInAlphaTheGuaranteedStepsOutgrowThePrintedOrderInDimension() {
        // With q = 1 the printed order is d; C(μ*) grows like √d, so τ ∝ d^(−1/(2α)), and α = 1/4 gives d².
        PaperConstants small = new PaperConstants(1000, 1, 0, new Constants.Growth(1, 0.5, 1), 0, 1, 1e-3, 0.25);
        double[] steps = List.of(small, small.withDimension(10_000)).stream()
                .mapToDouble(c -> Guarantee.forKl(c, m -> Math.pow(c.d(), m / 2), 1, 1e-6)
                        .orElseThrow()
                        .steps())
                .toArray();
        assertThat(Math.log10(steps[1] / steps[0])).isBetween(1.99, 2.01);
    }
}
