package org.ipla.checks.internal.paper;

import static java.lang.Math.min;
import static java.lang.Math.pow;
import static org.ipla.checks.internal.family.Families.ERRATA;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Erratum;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.prox.ContractionClaims;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;

/**
 * The printed forms that fail, each differing from its repaired form in one place only, with a case that refutes it.
 * They concern constants and slips of the pen; the paper's orders of convergence stand.
 */
final class Errata {

    private Errata() {}

    static List<Erratum> all() {
        return List.of(
                minimum(),
                stepRange(),
                errorConstant(),
                firstError(),
                powerOfLambda(),
                fractionalMoment(),
                spareDelta(),
                square(),
                ginzburgLandau(),
                energyInErrorConstant(),
                warmStart());
    }

    private static Erratum minimum() {
        return onChains(
                Scenarios.GAUSSIAN,
                1,
                "Theorem 5.1, Remark 5.2",
                "the moment bound's factor is λ^(−m), as in its proof, not min{1, λ^(−m)}",
                MomentClaims::repaired,
                s -> MomentClaims.momentBound(s.underTheorems(), Errata::withMinimum),
                Case.of(Map.of("lambda", 0.1, "tau", 1, "kappa", 0.01, "k + 1", 2, "m", 2)));
    }

    private static double withMinimum(PaperConstants c, double m) {
        return c.momentBound(m) * min(1, pow(c.lambda(), m));
    }

    private static Erratum stepRange() {
        return onChains(
                Scenarios.GAUSSIAN,
                2,
                "Theorem 5.1",
                "the moment bound needs δ ≤ κτ, which its proof uses; τ < 1/λ alone is not enough",
                MomentClaims::repaired,
                s -> MomentClaims.momentBound(s.withSmallStep(), PaperConstants::momentBound),
                pushed(Map.of("lambda", 1e-3, "tau", 500, "kappa", 1, "alpha", 2, "k + 1", 2, "m", 2)));
    }

    private static Erratum errorConstant() {
        return onChains(
                Scenarios.GAUSSIAN,
                3,
                "Proposition 5.4, Theorem 5.5",
                "the second formula for C(ν) has λ^(−1), not min{1, λ^(−1)}",
                ProofSteps::repaired,
                s -> ProofSteps.oneStep(
                        s,
                        (nu, afterProx) -> s.constants().errorConstant(nu::moment, m -> withMinimum(s.constants(), m))),
                pushed(Map.of("lambda", 1e-3, "tau", 1, "kappa", 100, "alpha", 1, "k + 1", 1001)));
    }

    private static Erratum firstError() {
        return onChains(
                Scenarios.GAUSSIAN,
                4,
                "Theorem 5.7",
                "the error term sums k errors, not k − 1",
                s -> RateClaims.wasserstein(s, k -> k),
                s -> RateClaims.wasserstein(s, k -> k - 1),
                pushed(Map.of("lambda", 1e-3, "tau", 500, "kappa", 10, "alpha", 0, "k + 1", 2)));
    }

    private static Erratum powerOfLambda() {
        return onChains(
                Scenarios.QUARTIC,
                5,
                "K(τ), Corollary B.1",
                "K(τ) has λ^(−(q−1)), as Theorem 5.1's proof gives, not λ^(−(q−1)/2)",
                s -> ProofSteps.noiseCost(s, PaperConstants::bigK),
                s -> ProofSteps.noiseCost(s, c -> {
                    double order = c.growth().q() - 1;
                    return c.noiseCost(c.momentBound(order) * pow(c.lambda(), order / 2));
                }),
                startingAt(100, Case.of(Map.of("R", 0.01, "tau", 1e-6, "kappa", 1e-4, "alpha", 1))));
    }

    private static Erratum fractionalMoment() {
        return onChains(
                Scenarios.GAUSSIAN,
                6,
                "Appendix C",
                "for m > 2 that is not whole, C_m follows from C_⌈m⌉ by Jensen's inequality; it is not a product",
                MomentClaims::repaired,
                s -> MomentClaims.momentBound(s.underTheorems(), (c, m) -> {
                    int whole = (int) Math.floor(m);
                    double printed = m <= 2 ? c.momentConstant(m) : c.momentConstant(m - whole) * c.bracket(whole, m);
                    return c.momentBound(m) * printed / c.momentConstant(m);
                }),
                startingAt(
                                0.5,
                                pushed(Map.of(
                                        "lambda", 1e4, "tau", 1e-6, "kappa", 1, "alpha", 1, "k + 1", 2, "m", 2.5)))
                        .with("m is any real number", 1));
    }

    private static Erratum spareDelta() {
        Subject subject = SharpConstants.of(Catalogue.GAUSSIANS);
        ProofSteps.EnergyBound printed = (growth, y, delta) -> growth.cV()
                * (y + pow(y, growth.q()) * delta + delta * pow(y, growth.q() - 1) + pow(delta, growth.q()))
                * delta;
        return new Erratum(
                claim(
                        7,
                        subject,
                        "Lemma A.8",
                        "the term ν(|·|^q) carries a spare δ; instead " + ProofSteps.LEMMA_A8,
                        c -> ProofSteps.errorCost(c, subject.draw(c), ProofSteps::repairedEnergyBound)),
                c -> ProofSteps.errorCost(c, subject.draw(c), printed),
                Case.of(Map.of("lambda", 1, "y.distance", 10, "y + theta.distance", 0.1)));
    }

    private static Erratum square() {
        ContractionClaims claims = new ContractionClaims(Catalogue.GAUSSIANS, Solvers.builtIn());
        return new Erratum(
                claim(
                        8,
                        claims.subject(),
                        "Lemma A.1",
                        "the last norm is squared, as in the proof",
                        claims.threePointWith(norm -> norm * norm)),
                claims.threePointWith(norm -> norm),
                Case.of(Map.of("lambda", 1, "tau", 1, "x.distance", 1)));
    }

    private static Erratum ginzburgLandau() {
        String statement =
                "at υ = 2 the Ginzburg–Landau potential is not convex with minimiser 0: its curvature is at least"
                        + " 1 − υ = −1, and its minimisers are ±(1, …, 1)";
        return new Erratum(
                new SearchCheck(
                        new Description(ERRATA, "erratum-9", "ginzburg-landau", "Example 2", statement),
                        300,
                        c -> lattice(c, -1, 1)),
                c -> lattice(c, 0, 0),
                Case.of(Map.of("y.level", 0, "x.level", 1)));
    }

    /** Claims for Example 2 that D(x, y) ≥ c|x − y|²/2, and that no x lies below the constant field at this level. */
    private static Outcome lattice(Case c, double curvature, double minimiser) {
        TestPotential v = Catalogue.testPotential(Potentials.ginzburgLandau(5, 2, 0.1, 0.5));
        double[] y = field(c, "y", v.dimension());
        double[] x = field(c, "x", v.dimension());
        Rounded gap = v.bregman(x, y);
        Rounded lowest = v.roundedValue(Vectors.filled(x.length, minimiser));
        return Outcome.worstOf(
                Outcome.atMost(-gap.value(), -curvature * pow(Vectors.distance(x, y), 2) / 2, gap.error()),
                Outcome.atMost(
                        -v.value(x),
                        -lowest.value(),
                        lowest.error() + v.roundedValue(x).error()));
    }

    /** The negative curvature lies in smooth fields, so a field is drawn as a constant plus some roughness. */
    private static double[] field(Case c, String name, int sites) {
        double[] constant = Vectors.filled(sites, c.uniform(name + ".level", -2, 2));
        double roughness = c.uniform(name + ".roughness", 0, 20);
        return roughness == 0 ? constant : Vectors.along(constant, roughness, c.direction(name + ".pattern", sites));
    }

    private static Erratum energyInErrorConstant() {
        return onChains(
                Scenarios.GAUSSIAN,
                10,
                "Proposition 5.4",
                "C(ν) takes the repaired Lemma A.8 at ρ_(k+1/3), times 2τ; not the printed one at ν, times τ",
                ProofSteps::repaired,
                s -> ProofSteps.oneStep(s, (nu, afterProx) -> {
                    PaperConstants c = s.constants();
                    double q = c.growth().q();
                    double energy = nu.moment(1) + c.delta() * (nu.moment(q) + nu.moment(q - 1)) + pow(c.delta(), q);
                    return c.growth().cV() * energy * c.tau() + 2 * (nu.moment(1) + c.momentBound(1) + c.delta());
                }),
                pushed(Map.of("d", 2, "lambda", 1e-4, "condition", 1e4, "tau", 1000, "kappa", 1, "alpha", 0))
                        .with("error.direction", 0, 1)
                        .with("nu differs from the target", 1)
                        .with("nu.spread", 1e-3));
    }

    private static Erratum warmStart() {
        return onChains(
                Scenarios.GAUSSIAN,
                11,
                "After Corollary 5.8",
                "W₂²(ρ_n, μ*) stays within ε for all larger n if W₂²(ρ_0, μ*) ≥ ε, and not from every start",
                s -> RateClaims.staysWithin(s, 1),
                s -> RateClaims.staysWithin(s, Double.POSITIVE_INFINITY),
                pushed(Map.of("lambda", 1, "tau", 1e-5, "kappa", 10, "alpha", 0, "stationary", 1))
                        .with("log(6 initial/epsilon)", Math.log(6 / 5.9)));
    }

    private static Erratum onChains(
            Scenarios scenarios,
            int number,
            String source,
            String statement,
            Function<Scenario, Outcome> repaired,
            Function<Scenario, Outcome> printed,
            Case counterexample) {
        return new Erratum(
                scenarios.claim(ERRATA, "erratum-" + number, source, statement, repaired),
                scenarios.generator().andThen(printed),
                counterexample);
    }

    private static SearchCheck claim(
            int number, Subject subject, String source, String statement, Function<Case, Outcome> function) {
        return new SearchCheck(
                new Description(ERRATA, "erratum-" + number, subject.name(), source, statement), subject.cases(), function);
    }

    /** Returns a chain whose error is +δ at every step. */
    private static Case pushed(Map<String, Number> answers) {
        return Case.of(answers).with("error", 1);
    }

    private static Case startingAt(double distance, Case chain) {
        return chain.with("start is off the minimiser", 1).with("start", distance);
    }
}
