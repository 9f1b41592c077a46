package org.ipla.checks.internal.library;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.sampler.Diagnostics;

/** What {@code ipla diagnose} reports, on chains that are antithetic, slow, apart, unequally wide, tied or odd in length. */
public final class DiagnosticsClaims {
    /**
     * Autoregressive chains. Chain c is moved by c·shift and widened by c·widening.
     *
     * @param grain draws are rounded to a multiple of this, which makes ties and keeps distances from the median exact
     */
    private record Design(int chains, int length, double correlation, double shift, double widening, double grain) {}

    private static final double FINE = 0x1p-30;
    // No length puts a tail quantile exactly on a draw, where its last bit would decide a count.
    private static final List<Design> DESIGNS = List.of(
            new Design(1, 100, 0, 0, 0, FINE),
            new Design(4, 201, 0.5, 0, 0, FINE),
            new Design(2, 300, -0.7, 0, 0, FINE),
            new Design(2, 700, 0.99, 0, 0, FINE),
            new Design(3, 601, 0.3, 1, 0, FINE),
            new Design(4, 151, 0.2, 0, 2, FINE),
            new Design(3, 400, 0.6, 0, 0, 0.25),
            new Design(5, 6, 0, 0, 0, FINE),
            new Design(12, 15, 0.3, 0, 0, FINE));

    private DiagnosticsClaims() {}

    public static SearchCheck definitions(Function<double[][], Diagnostics> diagnose) {
        String statement = "R-hat, the effective sample sizes and the standard error match their published formulas";
        return Sweep.claim(Headings.SAMPLER, "diagnostics/library", statement, sweep -> {
            for (Design design : DESIGNS) {
                sweep.in(design.toString());
                double[][] chains = new double[design.chains()][];
                Arrays.setAll(chains, c -> draw(sweep, design, c));
                Diagnostics found = diagnose.apply(chains);
                double[] pooled = PlainDiagnostics.pooled(chains);
                compare(sweep, "the mean", found.mean(), Plain.mean(pooled));
                compare(sweep, "the sd", found.sd(), Math.sqrt(Plain.variance(pooled)));
                compare(sweep, "R-hat", found.rhat(), PlainDiagnostics.rhat(chains));
                compare(sweep, "the bulk ESS", found.essBulk(), PlainDiagnostics.essBulk(chains));
                compare(sweep, "the tail ESS", found.essTail(), PlainDiagnostics.essTail(chains));
                compare(sweep, "the standard error", found.mcseMean(), PlainDiagnostics.mcse(chains));
            }
            for (double last : new double[] {1, Double.NaN}) {
                sweep.in("draws of 1, and a last one of " + last);
                Diagnostics found = diagnose.apply(new double[][] {Plain.vector(20, i -> i < 19 ? 1 : last)});
                for (var estimate : List.of(found.rhat(), found.essBulk(), found.essTail(), found.mcseMean())) {
                    sweep.require(estimate.value().isEmpty(), "a figure is given where there is none");
                }
            }
        });
    }

    private static double[] draw(Sweep sweep, Design design, int chain) {
        double[] draws = new double[design.length()];
        double state = 0;
        for (int i = 0; i < draws.length; i++) {
            state = design.correlation() * state + sweep.random().nextGaussian();
            double draw = 100 + chain * design.shift() + (1 + chain * design.widening()) * state;
            draws[i] = design.grain() * Math.rint(draw / design.grain());
        }
        return draws;
    }

    private static void compare(Sweep sweep, String what, Diagnostics.Estimate found, double expected) {
        sweep.relative(what, found.value().orElse(Double.NaN), expected, PlainDiagnostics.ROUNDING);
    }
}
