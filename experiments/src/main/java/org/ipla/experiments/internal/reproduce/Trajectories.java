package org.ipla.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.page.Page;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;

/** The first coordinate of one chain of each method on Example 1, from the tail. */
final class Trajectories {
    static final String EXAMPLE = "V = |x|⁴/4 in d = 1000";

    private static final double TAU = 5e-5;
    private static final int BURN_IN = 10_000;
    private static final int STEPS = 20_000;
    private static final int BLOW_UP = 4;
    private static final int DESCENT = 600;
    private static final int THINNING = 20;
    private static final Plot.Axis STEP = new Plot.Axis("step k", false);

    private final Example example = Example.lightTails();
    private final long seed;
    private int chains;

    Trajectories(long seed) {
        this.seed = seed;
    }

    void addTo(Page page) {
        Plot blowUp = new Plot(
                "The first steps from the tail",
                "Each step of ULA overshoots 0 by more than the last.",
                STEP,
                new Plot.Axis("|first coordinate|", true));
        Plot descent = plot(
                "The same chains, without ULA",
                "Taming holds TULA's drift below length 1, so it descends in a straight line.");
        Plot settled = plot("IPLA and TULA after the burn-in", "Every " + THINNING + "th step of the same chains.");
        Plot unbiased = plot("An unbiased reference", "MALA at the same τ, started in the bulk of the target.");
        List<String> arrivals = new ArrayList<>();
        String ending = "";
        for (Method method : Method.values()) {
            double[] path = path(method.sampler(TAU), example.tail().get());
            add(blowUp, method.name(), Arrays.stream(path).map(Math::abs).toArray(), 0, BLOW_UP, 1);
            if (method == Method.ULA) {
                ending = path.length > STEPS ? "does not diverge" : "overflows at step " + path.length;
            } else {
                add(descent, method.name(), path, 0, DESCENT, 1);
                add(settled, method.name(), path, BURN_IN, STEPS, THINNING);
                arrivals.add(
                        "at step " + Arrays.stream(path).takeWhile(x -> x >= 1).count() + " under " + method);
            }
        }
        // From the tail MALA would reject every proposal, so it starts at the target's typical radius, d^(1/4).
        int d = example.origin().length;
        double[] bulk = Vectors.filled(d, Math.pow(d, -0.25));
        add(unbiased, "MALA", path(Samplers.mala(TAU), bulk), BURN_IN, STEPS, THINNING);
        String statement = "From the tail at τ = " + Numbers.exact(TAU) + ", ULA " + ending
                + ". The first coordinate falls below 1 " + String.join(", and ", arrivals) + ".";
        page.addText("h2", "Trajectories: " + EXAMPLE).addText("p", statement);
        page.addPlots(List.of(blowUp, descent, settled, unbiased));
    }

    private static Plot plot(String title, String caption) {
        return new Plot(title, caption, STEP, new Plot.Axis("first coordinate", false));
    }

    /** Plots a part of the latest chain, in that chain's colour. */
    private void add(Plot plot, String name, double[] path, int from, int to, int thinning) {
        double[] steps = DoubleStream.iterate(from, k -> k <= to && k < path.length, k -> k + thinning)
                .toArray();
        double[] values = Arrays.stream(steps).map(k -> path[(int) k]).toArray();
        plot.add(name, Plot.Style.LINE, chains - 1, steps, values);
    }

    /** The path of a chain that diverges ends at its last finite state. */
    private double[] path(Sampler sampler, double[] start) {
        double[] path = new double[STEPS + 1];
        try {
            Chains.of(example.potentials(), sampler)
                    .start(start)
                    .steps(STEPS)
                    .seed(seed)
                    .first(++chains)
                    .run(index -> (k, x) -> path[(int) k] = x[0]);
            return path;
        } catch (ChainFailure divergence) {
            return Arrays.copyOf(path, (int) divergence.step());
        }
    }
}
