package org.ipla.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ipla.experiments.internal.page.Plot;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Scheme;

/** The first coordinate of one chain of each method on Example 1, from the tail. */
record Trajectories(Example example, Setup setup) {

    private static final double TAU = 5e-5;
    private static final int BURN_IN = 10_000;
    private static final int STEPS = 20_000;
    private static final int BLOW_UP = 4;
    private static final int DESCENT = 600;
    private static final int THINNING = 20;
    private static final Plot.Axis STEP = new Plot.Axis("step k", false);

    void add() {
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
        double[] tail = example.starts().get(0).point();
        int chain = 0;
        for (Scheme method : Example.METHODS) {
            double[] path = path(method, tail, ++chain);
            draw(blowUp, method, Arrays.stream(path).map(Math::abs).toArray(), 0, BLOW_UP, 1);
            if (method == Scheme.ULA) {
                ending = path.length > STEPS ? "does not diverge" : "overflows at step " + path.length;
            } else {
                draw(descent, method, path, 0, DESCENT, 1);
                draw(settled, method, path, BURN_IN, STEPS, THINNING);
                arrivals.add(
                        "at step " + Arrays.stream(path).takeWhile(x -> x >= 1).count() + " under " + method);
            }
        }
        // From the tail MALA would reject every proposal, so it starts at the target's typical radius, d^(1/4).
        double[] bulk = Vectors.filled(tail.length, Math.pow(tail.length, -0.25));
        draw(unbiased, Scheme.MALA, path(Scheme.MALA, bulk, ++chain), BURN_IN, STEPS, THINNING);
        String statement = "From the tail at τ = " + Numbers.exact(TAU) + ", ULA " + ending
                + ". The first coordinate falls below 1 " + String.join(", and ", arrivals) + ".";
        setup.page().addText("h2", "Trajectories: " + example.title()).addText("p", statement);
        setup.page().addPlots(List.of(blowUp, descent, settled, unbiased));
    }

    private static Plot plot(String title, String caption) {
        return new Plot(title, caption, STEP, new Plot.Axis("first coordinate", false));
    }

    private static void draw(Plot plot, Scheme method, double[] path, int from, int to, int thinning) {
        int last = Math.min(to, path.length - 1);
        double[] steps =
                DoubleStream.iterate(from, k -> k <= last, k -> k + thinning).toArray();
        double[] values = Arrays.stream(steps).map(k -> path[(int) k]).toArray();
        plot.add(method.toString(), Plot.Style.LINE, steps, values);
    }

    /** The path of a chain that diverges ends at its last finite state. */
    private double[] path(Scheme method, double[] start, int chain) {
        double[] path = new double[STEPS + 1];
        try {
            Chains.of(example.potentials(), method.sampler(Ipla.scaled(TAU, 1, 1)))
                    .start(start)
                    .steps(STEPS)
                    .seed(setup.seed())
                    .first(chain)
                    .run(index -> (k, x) -> path[(int) k] = x[0]);
            return path;
        } catch (ChainFailure divergence) {
            return Arrays.copyOf(path, (int) divergence.step());
        }
    }
}
