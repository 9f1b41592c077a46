package org.ipla.checks.internal.paper;

import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.RATES;
import static org.ipla.checks.internal.law.Summary.Quantity.W2_SQUARED;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Evolutions;
import org.ipla.checks.internal.law.Summary;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.SharpConstants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** The Wasserstein bound and its corollary, for a potential that is strongly convex everywhere. */
final class Theorem57 {
    private Theorem57() {}

    static Claim on(Scenarios chains) {
        return on(chains, k -> k);
    }

    private static Claim on(Scenarios chains, DoubleUnaryOperator errorsSummed) {
        String statement =
                "W₂²(ρ_k, μ*) ≤ 2(1 − τλ/2)^k W₂²(ρ_0, μ*) + 4K(τ)/λ + 2δ²((1 − e^(−λτk))/(1 − e^(−λτ)))², if R = 0";
        return chains.claim(RATES, "theorem-5.7", "Theorem 5.7", statement, s -> {
            PaperConstants c = s.assumeSmallSteps();
            s.assume(c.radius() == 0, "R = 0");
            double k = s.stepOrLimit();
            s.assume(k > 0, "k ≥ 1");
            return s.compare(law -> {
                double carried = carried(c, law.at(0).w2Squared(law.target()), k);
                double right = carried + errorTerm(c, errorsSummed.applyAsDouble(k));
                return atMost(law.at(k).w2Squared(law.target()), right).carrying(carried);
            });
        });
    }

    /** Returns the bound on W₂²(ρ_k, μ*). */
    static double bound(PaperConstants c, double initialW2Squared, double k) {
        return carried(c, initialW2Squared, k) + errorTerm(c, k);
    }

    static double carried(PaperConstants c, double initialW2Squared, double k) {
        return 2 * Math.exp(k * Math.log1p(-c.tau() * c.lambda() / 2)) * initialW2Squared;
    }

    private static double errorTerm(PaperConstants c, double errorsSummed) {
        double rate = c.lambda() * c.tau();
        double accumulated = c.delta() * Math.expm1(-rate * errorsSummed) / Math.expm1(-rate);
        return 4 * c.bigK() / c.lambda() + 2 * accumulated * accumulated;
    }

    static Erratum erratum4() {
        String statement = "the error term sums k errors, not k − 1";
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1e-3, "tau", 500, "kappa", 10, "alpha", 0, "k", 1))
                .with("error", ProxError.CONSTANT);
        return Erratum.of(
                4, "Theorem 5.7", statement, on(Scenarios.GAUSSIAN), on(Scenarios.GAUSSIAN, k -> k - 1), known);
    }

    /**
     * The step size and the steps that reach W₂² ≤ ε; {@link Guarantee#forW2} solves its conditions. {@code running} gives
     * the dynamics whose law is taken: the identity, except for a planted fault.
     */
    static List<Claim> corollary58(UnaryOperator<Dynamics> running) {
        String statement = "W₂²(ρ_n, μ*) ≤ ε, if R = 0 and τ and n meet the corollary's conditions";
        Function<Case, Inequality> gaussian = c -> reaches(c, Catalogue.gaussian(c), running);
        Function<Case, Inequality> quartic =
                c -> reaches(c, Potentials.quartic(c.count("d", 3), c.logUniform("a", 1, 10)), running);
        return List.of(
                new Statement(RATES, "corollary-5.8/gaussian", 200, "Corollary 5.8", statement, gaussian),
                new Statement(RATES, "corollary-5.8/quartic", 2, "Corollary 5.8", statement, quartic));
    }

    private static Inequality reaches(Case c, Potential potential, UnaryOperator<Dynamics> running) {
        int d = potential.dimension();
        boolean closedForm = potential instanceof Gaussian;
        double distance = c.logUniform("start", 0.1, closedForm ? 1e3 : 3)
                / Math.sqrt(potential.constants().curvature());
        double[] start = Vectors.along(
                potential.constants().minimiser().orElseThrow(), distance, c.direction("start.direction", d));
        Evolutions laws = new Evolutions(potential, start).roughly();
        double initial = laws.under(Dynamics.exactProx(1)).at(0).value(W2_SQUARED);
        double accuracy = c.note("epsilon", initial * c.logUniform("epsilon / initial", closedForm ? 1e-6 : 0.1, 0.5));
        double kappa = c.logUniform("kappa", 1e-3, 1e2);
        double alpha = c.uniform("alpha", 0.25, 2);
        PaperConstants any = PaperConstants.of(d, SharpConstants.of(potential), distance, 1, kappa, alpha);
        Optional<Guarantee> plan = Guarantee.forW2(any, initial, accuracy);
        c.assume(plan.isPresent(), "some τ meets the conditions");
        PaperConstants allowed = plan.orElseThrow().constants();
        double n = c.note("n", Math.ceil(plan.orElseThrow().steps() * c.uniform("n / least", 1, closedForm ? 1.9 : 1)));
        ProxError error = closedForm || d == 1 ? ProxError.CONSTANT : ProxError.OUTWARD;
        Dynamics dynamics = new Dynamics(Scheme.IPLA, c.note("tau", allowed.tau()), error, allowed.delta());
        Summary law = laws.under(running.apply(dynamics)).at(n);
        return atMost(law.value(W2_SQUARED), accuracy)
                .withError(law.error(W2_SQUARED))
                .carrying(0);
    }

    /** The sentence after the corollary, for an ε of at most some multiple of W₂²(ρ_0, μ*). */
    private static Claim staysWithin(double largestMultiple) {
        String statement = "W₂²(ρ_n, μ*) stays within ε for all larger n if W₂²(ρ_0, μ*) ≥ ε, and not from every start";
        return Scenarios.GAUSSIAN.claim(RATES, "corollary-5.8-stays", "After Corollary 5.8", statement, s -> {
            PaperConstants c = s.assumeSmallSteps();
            ChainLaw law = s.laws().apply(s.dynamics()).apply(0);
            double initial = law.at(0).w2Squared(law.target());
            // The corollary's conditions see ε through this logarithm.
            double logarithm = s.input().logUniform("log(6 initial/epsilon)", 1e-4, 15);
            double accuracy = s.input().note("epsilon", 6 * initial * Math.exp(-logarithm));
            s.assume(accuracy <= largestMultiple * initial, "W₂²(ρ_0, μ*) ≥ ε");
            s.assume(Guarantee.allowsForW2(c, initial, accuracy), "τ meets the corollary's conditions");
            double least = Math.max(1, Math.ceil(Guarantee.w2Steps(c, initial, accuracy)));
            double n = s.input().note("n", least + s.stepOrLimit());
            return atMost(law.at(n).w2Squared(law.target()), accuracy).carrying(carried(c, initial, n));
        });
    }

    static Erratum erratum11() {
        Claim repaired = staysWithin(1);
        Claim printed = staysWithin(Double.POSITIVE_INFINITY);
        RecordedCase known = RecordedCase.of(
                        Map.of("lambda", 1, "tau", 1e-5, "kappa", 10, "alpha", 0, "stationary", true))
                .with("error", ProxError.CONSTANT)
                .with("log(6 initial/epsilon)", Math.log(6 / 5.9));
        return Erratum.of(11, repaired.source(), repaired.statement(), repaired, printed, known);
    }
}
