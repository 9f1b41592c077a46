package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Headings.MOMENTS;
import static org.ipla.checks.internal.paper.Scenarios.GAUSSIAN;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.sampler.ProxError;

/** The moments of the chain stay bounded. */
public final class Theorem51 {
    public static final String STATEMENT = "E|X_k − x*|^m ≤ C_m λ^(−m) d^(m/2) for all k, if τ < 1/λ and δ ≤ κτ";

    private Theorem51() {}

    static Claim on(Scenarios chains) {
        return claim(chains, s -> sides(s, s.assumeSmallSteps()::momentBound));
    }

    static Claim remark52(Scenarios shifted) {
        String statement = "Theorem 5.1 holds about a minimiser that is not 0";
        return shifted.claim(
                MOMENTS, "remark-5.2", "Remark 5.2", statement, s -> sides(s, s.assumeSmallSteps()::momentBound));
    }

    private static Claim claim(Scenarios chains, Function<Scenario, Inequality> sides) {
        return chains.claim(MOMENTS, "theorem-5.1", "Theorem 5.1", STATEMENT, sides);
    }

    private static Inequality sides(Scenario s, DoubleUnaryOperator bound) {
        double m = MomentLemmas.order(s.input());
        double k = s.stepOrLimit();
        double carried = pow(s.constants().start(), m);
        return s.compare(
                law -> atMost(law.at(k).moment(m), bound.applyAsDouble(m)).carrying(carried));
    }

    /** Returns the bound as printed. */
    static DoubleUnaryOperator withMinimum(PaperConstants c) {
        return m -> c.momentBound(m) * Math.min(1, pow(c.lambda(), m));
    }

    static Erratum erratum1() {
        String statement = "the moment bound's factor is λ^(−m), as in its proof, not min{1, λ^(−m)}";
        Claim printed = claim(GAUSSIAN, s -> sides(s, withMinimum(s.assumeSmallSteps())));
        RecordedCase known = RecordedCase.of(Map.of("lambda", 0.1, "tau", 1, "kappa", 0.01, "k", 1, "m", 2));
        return Erratum.of(1, "Theorem 5.1, Remark 5.2", statement, on(GAUSSIAN), printed, known);
    }

    static Erratum erratum2() {
        String statement = "the moment bound needs δ ≤ κτ, which its proof uses; τ < 1/λ alone is not enough";
        Claim printed = claim(GAUSSIAN, s -> sides(s, s.assumeShortStep()::momentBound));
        RecordedCase known = RecordedCase.of(Map.of("lambda", 1e-3, "tau", 500, "kappa", 1, "alpha", 2, "k", 1, "m", 2))
                .with("error", ProxError.CONSTANT);
        return Erratum.of(2, "Theorem 5.1", statement, on(GAUSSIAN), printed, known);
    }

    static Erratum erratum6() {
        String statement =
                "for m > 2 that is not whole, C_m follows from C_⌈m⌉ by Jensen's inequality; it is not a product";
        Claim printed = claim(GAUSSIAN, s -> sides(s, withProduct(s.assumeSmallSteps())));
        RecordedCase known = RecordedCase.of(
                        Map.of("lambda", 1e4, "tau", 1e-6, "kappa", 1, "alpha", 1, "k", 1, "m", 2.5, "start", 0.5))
                .with("error", ProxError.CONSTANT)
                .with("m is any real number", true)
                .with("start is off the minimiser", true);
        return Erratum.of(6, "Appendix C", statement, on(GAUSSIAN), printed, known);
    }

    private static DoubleUnaryOperator withProduct(PaperConstants c) {
        return m -> {
            int whole = (int) Math.floor(m);
            double printed = m <= 2 ? c.momentConstant(m) : c.momentConstant(m - whole) * c.bracket(whole, m);
            return c.momentBound(m) * printed / c.momentConstant(m);
        };
    }
}
