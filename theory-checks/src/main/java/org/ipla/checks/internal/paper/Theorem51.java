package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;
import static org.ipla.checks.Inequality.atMost;
import static org.ipla.checks.internal.family.Families.MOMENTS;

import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.ipla.checks.Inequality;
import org.ipla.checks.internal.engine.RecordedCase;
import org.ipla.sampler.ProxError;

/** The moments of the chain stay bounded. */
public final class Theorem51 extends ChainStatement {
    public static final String STATEMENT = "E|X_k − x*|^m ≤ C_m λ^(−m) d^(m/2) for all k, if τ < 1/λ and δ ≤ κτ";

    Theorem51(Scenarios chains) {
        super(chains, MOMENTS, "theorem-5.1", "Theorem 5.1", STATEMENT);
    }

    @Override
    Inequality evaluate(Scenario s) {
        return inequality(s.assumeShortStep().assumeSmallError(), PaperConstants::momentBound);
    }

    private static Inequality inequality(Scenario s, ToDoubleBiFunction<PaperConstants, Double> bound) {
        PaperConstants c = s.constants();
        double m = MomentOrder.draw(s.input());
        double k = s.stepOrLimit();
        return s.compare(
                law -> atMost(law.at(k).moment(m), bound.applyAsDouble(c, m)).carrying(pow(c.start(), m)));
    }

    /** Returns the bound as printed. */
    static double withMinimum(PaperConstants c, double m) {
        return c.momentBound(m) * Math.min(1, pow(c.lambda(), m));
    }

    static Erratum erratum1() {
        return Erratum.of(
                1,
                "Theorem 5.1, Remark 5.2",
                "the moment bound's factor is λ^(−m), as in its proof, not min{1, λ^(−m)}",
                new Theorem51(Scenarios.GAUSSIAN),
                c -> inequality(
                        Scenarios.GAUSSIAN.draw(c).assumeShortStep().assumeSmallError(), Theorem51::withMinimum),
                RecordedCase.of(Map.of("lambda", 0.1, "tau", 1, "kappa", 0.01, "k", 1, "m", 2)));
    }

    static Erratum erratum2() {
        return Erratum.of(
                2,
                "Theorem 5.1",
                "the moment bound needs δ ≤ κτ, which its proof uses; τ < 1/λ alone is not enough",
                new Theorem51(Scenarios.GAUSSIAN),
                c -> inequality(Scenarios.GAUSSIAN.draw(c).assumeShortStep(), PaperConstants::momentBound),
                RecordedCase.of(Map.of("lambda", 1e-3, "tau", 500, "kappa", 1, "alpha", 2, "k", 1, "m", 2))
                        .with("error", ProxError.CONSTANT));
    }

    static Erratum erratum6() {
        return Erratum.of(
                6,
                "Appendix C",
                "for m > 2 that is not whole, C_m follows from C_⌈m⌉ by Jensen's inequality; it is not a product",
                new Theorem51(Scenarios.GAUSSIAN),
                c -> inequality(
                        Scenarios.GAUSSIAN.draw(c).assumeShortStep().assumeSmallError(), Theorem51::withProduct),
                RecordedCase.of(Map.of(
                                "lambda", 1e4, "tau", 1e-6, "kappa", 1, "alpha", 1, "k", 1, "m", 2.5, "start", 0.5))
                        .with("error", ProxError.CONSTANT)
                        .with("m is any real number", true)
                        .with("start is off the minimiser", true));
    }

    private static double withProduct(PaperConstants c, double m) {
        int whole = (int) Math.floor(m);
        double printed = m <= 2 ? c.momentConstant(m) : c.momentConstant(m - whole) * c.bracket(whole, m);
        return c.momentBound(m) * printed / c.momentConstant(m);
    }
}
