package org.ipla.experiments.internal.reproduce;

import static org.ipla.sampler.Scheme.IPLA;
import static org.ipla.sampler.Scheme.TULA;
import static org.ipla.sampler.Scheme.ULA;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hipparchus.special.Gamma;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.Window;

/**
 * Example 1 or 2 of Benko, Chlebicka, Endal and Miasojedow, <i>Langevin Monte Carlo Beyond Lipschitz Gradient
 * Continuity</i> (AAAI 2025): its table as printed, and the settings that give it. The paper states no step size.
 *
 * @param starts the one in the tail, and then 0
 */
record Example(
        int number,
        String title,
        String reference,
        Supplier<Potential> potentials,
        List<Moment> moments,
        boolean hasLaw,
        List<Start> starts) {
    static final int PRINTED_REPLICATES = 100;

    /** The samplers that the paper compares, in its order. */
    static final List<Scheme> METHODS = List.of(IPLA, TULA, ULA);

    /**
     * E|Y|^order under the target.
     *
     * @param error the standard error of the value
     * @param authors what the paper's RE is measured against, or the value where that is not known
     */
    record Moment(int order, double value, double error, double authors) {
        String label() {
            return "E|Y|" + "²⁴⁶".charAt(order / 2 - 1);
        }
    }

    /** Columns that differ only in their window, and so share their chains. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Start(double[] point, double tau, List<Column> columns) {}

    /**
     * One way to average the chains, with the figures that the paper prints for it.
     *
     * @param id its name in JSON
     * @param printed RE and CV of the second, fourth and sixth moment in turn; a method that diverged is absent
     * @param remark what a reader needs in order to understand the comparison
     */
    record Column(String id, String title, Window window, Map<Scheme, List<Double>> printed, String remark) {}

    /** The authors' moments are their Metropolis estimates. */
    static Example lightTails() {
        int d = 1000;
        Map<Scheme, List<Double>> fromTail = Map.of(
                IPLA, List.of(0.0027, 0.0019, 0.0054, 0.0039, 0.0081, 0.0058),
                TULA, List.of(0.0047, 0.0016, 0.0095, 0.0032, 0.0144, 0.0047));
        Map<Scheme, List<Double>> fromZero = Map.of(
                IPLA, List.of(0.0006, 0.0018, 0.0025, 0.0036, 0.0047, 0.0054),
                TULA, List.of(0.0030, 0.0019, 0.0073, 0.0039, 0.0120, 0.0058),
                ULA, List.of(0.0020, 0.0018, 0.0028, 0.0035, 0.0032, 0.0053));
        Window late = new Window(10_000, 100_000);
        Column tail = new Column(
                "tail",
                "Start at 7·(1, …, 1)",
                late,
                fromTail,
                "ULA overshoots further at every step, since τ|X₀|² > 2.");
        Column zero = new Column(
                "zero",
                "Start at 0, with no burn-in",
                new Window(0, 100_000),
                fromZero,
                "The climb from 0 pulls every average down, which cancels most of IPLA's upward bias in E|Y|².");
        Column afterBurnIn = new Column(
                "zero-after-burn-in",
                "Start at 0, with the burn-in dropped",
                late,
                fromZero,
                "This is what the paper's text describes, but not what its table shows, so the REs are expected to differ."
                        + " After the burn-in a chain has forgotten its start, and its RE must be the same as from the"
                        + " tail. The printed column for the start at 0 appears only if the burn-in is kept.");
        return new Example(
                1,
                "V = |x|⁴/4 in d = 1000",
                "The true moments are exact. The authors measured RE against a Metropolis estimate that is 0.00017 to"
                        + " 0.00045 too high, so the comparison does the same.",
                () -> Potentials.quartic(d),
                List.of(quarticMoment(d, 2, 31.61232), quarticMoment(d, 4, 1000.319), quarticMoment(d, 6, 31684.38)),
                true,
                List.of(
                        new Start(Vectors.filled(d, 7), 5e-5, List.of(tail)),
                        new Start(new double[d], 5e-5, List.of(zero, afterBurnIn))));
    }

    /** The moments are from Hamiltonian Monte Carlo in NumPy, with 200 chains of 5000 draws. */
    static Example ginzburgLandau() {
        Column tail = new Column(
                "tail",
                "Start at (100, 0, …, 0)",
                new Window(10_000, 10_000),
                Map.of(
                        IPLA, List.of(0.0025, 0.0244, 0.0053, 0.0491, 0.0083, 0.0742),
                        TULA, List.of(0.0067, 0.0213, 0.0134, 0.0425, 0.0199, 0.0638)),
                "This τ is inferred from the printed CVs, so their agreement is no independent evidence.");
        Column zero = new Column(
                "zero",
                "Start at 0",
                new Window(10_000, 10_000),
                Map.of(
                        IPLA, List.of(0.0748, 0.0786, 0.1425, 0.1558, 0.2040, 0.2323),
                        TULA, List.of(0.0859, 0.0739, 0.1635, 0.1473, 0.2337, 0.2208),
                        ULA, List.of(0.0727, 0.0697, 0.1385, 0.1399, 0.1980, 0.2117)),
                "This τ is the one in the authors' code. RE is large because the chains, which run for one unit of time,"
                        + " have not mixed; and 0 is a saddle, not the minimiser.");
        return new Example(
                2,
                "Ginzburg–Landau in d = 125",
                "The true moments are from Hamiltonian Monte Carlo, with relative errors below 0.0004. The paper does"
                        + " not print its own reference values, so the comparison takes them to be the same.",
                () -> Potentials.ginzburgLandau(5, 2, 0.1, 0.5),
                List.of(
                        new Moment(2, 83.547, 0.011, 83.547),
                        new Moment(4, 7052.8, 1.8, 7052.8),
                        new Moment(6, 601_500, 230, 601_500)),
                false,
                List.of(
                        new Start(Vectors.onAxis(125, 0, 100), 1e-3, List.of(tail)),
                        new Start(new double[125], 5e-5, List.of(zero))));
    }

    /** |Y|⁴/4 is Gamma(d/4). */
    private static Moment quarticMoment(int d, int order, double authors) {
        double value = Math.pow(4, order / 4.0) * Math.exp(Gamma.logGamma((d + order) / 4.0) - Gamma.logGamma(d / 4.0));
        return new Moment(order, value, 0, authors);
    }
}
