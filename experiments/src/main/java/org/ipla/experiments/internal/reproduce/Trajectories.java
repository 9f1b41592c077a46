package org.ipla.experiments.internal.reproduce;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;

/** The first coordinate of one chain of each method on Example 1, from the tail. */
final class Trajectories {
    private static final double TAU = 5e-5;
    private static final int BURN_IN = 10_000;
    private static final int STEPS = 20_000;
    private static final int BLOW_UP = 4;
    private static final int DESCENT = 600;
    private static final int THINNING = 20;
    private static final Plot.Axis STEP = new Plot.Axis("step k", false);
    private static final Plot.Axis COORDINATE = new Plot.Axis("first coordinate", false);

    private final Map<Method, double[]> paths = new EnumMap<>(Method.class);
    private final double[] reference;

    Trajectories(Example example, long seed) {
        for (Method method : Method.values()) {
            paths.put(method, path(example, method.sampler(TAU), example.tail().get(), seed, paths.size() + 1));
        }
        // From the tail MALA would reject every proposal, so it starts at the target's typical radius, d^(1/4).
        int d = example.origin().length;
        reference = path(example, Samplers.mala(TAU), Vectors.filled(d, Math.pow(d, -0.25)), seed, paths.size() + 1);
    }

    String statement() {
        int reached = path(Method.ULA).length;
        return "From the tail at τ = " + Numbers.exact(TAU) + ", ULA "
                + (reached > STEPS ? "does not diverge" : "overflows at step " + reached)
                + ". The first coordinate falls below 1 at step " + arrival(Method.IPLA) + " under IPLA, and at step "
                + arrival(Method.TULA) + " under TULA.";
    }

    List<Plot> plots() {
        Plot blowUp = new Plot(
                "The first steps from the tail",
                "Each step of ULA overshoots 0 by more than the last.",
                STEP,
                new Plot.Axis("|first coordinate|", true));
        for (Method method : Method.values()) {
            double[] sizes = Arrays.stream(path(method)).map(Math::abs).toArray();
            add(blowUp, method.name(), method.colour, sizes, 0, BLOW_UP, 1);
        }
        Plot descent = new Plot(
                "The same chains, without ULA",
                "Taming holds TULA's drift below length 1, so it descends in a straight line.",
                STEP,
                COORDINATE);
        Plot settled = new Plot(
                "IPLA and TULA after the burn-in",
                "Every " + THINNING + "th step of the same chains.",
                STEP,
                COORDINATE);
        for (Method method : List.of(Method.IPLA, Method.TULA)) {
            double[] path = path(method);
            add(descent, method.name(), method.colour, path, 0, DESCENT, 1);
            add(settled, method.name(), method.colour, path, BURN_IN, STEPS, THINNING);
        }
        Plot unbiased = new Plot(
                "An unbiased reference", "MALA at the same τ, started in the bulk of the target.", STEP, COORDINATE);
        add(unbiased, "MALA", paths.size(), reference, BURN_IN, STEPS, THINNING);
        return List.of(blowUp, descent, settled, unbiased);
    }

    private double[] path(Method method) {
        return Objects.requireNonNull(paths.get(method));
    }

    private int arrival(Method method) {
        return (int) Arrays.stream(path(method)).takeWhile(x -> x >= 1).count();
    }

    private static void add(Plot plot, String name, int colour, double[] path, int from, int to, int thinning) {
        int[] steps = IntStream.iterate(from, k -> k <= to && k < path.length, k -> k + thinning)
                .toArray();
        plot.add(
                name,
                Plot.Style.LINE,
                colour,
                Arrays.stream(steps).asDoubleStream().toArray(),
                Arrays.stream(steps).mapToDouble(k -> path[k]).toArray());
    }

    /** The path of a chain that diverges ends at its last finite state. */
    private static double[] path(Example example, Sampler sampler, double[] start, long seed, int chain) {
        double[] path = new double[STEPS + 1];
        try {
            Chains.of(example.potentials(), sampler)
                    .start(start)
                    .steps(STEPS)
                    .seed(seed)
                    .first(chain)
                    .run(index -> (k, x) -> path[(int) k] = x[0]);
            return path;
        } catch (ChainFailure divergence) {
            return Arrays.copyOf(path, (int) divergence.step());
        }
    }
}
