package org.ipla.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.internal.warmup.MonteCarloError;
import org.ipla.sampler.internal.warmup.TunedRun;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Samples a target with no step size to choose. It finds the wells, learns a preconditioner and a step, and runs until
 * every coordinate has 1000 effective draws. The draws depend on the seed, and not on the threads.
 *
 * <pre>{@code
 * Sample sample = Tuner.of(MyPotential::new).sample();
 * }</pre>
 */
public final class Tuner {

    private final Supplier<? extends Potential> potentials;
    private @Nullable Scheme scheme;
    private double accuracy = Tuning.DEFAULT_ACCURACY;
    private double @Nullable [] start;
    private long seed = 1;
    private int count = 4;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Tuner(Supplier<? extends Potential> potentials) {
        this.potentials = potentials;
    }

    /** Begins a set-up. The supplier is asked for a new instance of the potential for each chain. */
    public static Tuner of(Supplier<? extends Potential> potentials) {
        return new Tuner(potentials);
    }

    /** Tunes this scheme; the default is {@link Scheme#HMC}. */
    public Tuner scheme(Scheme value) {
        scheme = value;
        return this;
    }

    /** Sets the largest bias of a mean or an sd, in sds; the default is 0.02. */
    public Tuner accuracy(double value) {
        accuracy = value;
        return this;
    }

    /** Sets where the search for the target begins; the default is the declared minimiser, or else the origin. */
    public Tuner start(double... point) {
        start = Require.finite("the start", point.clone());
        return this;
    }

    /** Sets the seed; the default is 1. */
    public Tuner seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the number of chains; the default is 4. */
    public Tuner count(int value) {
        Require.count("the number of chains", 1, value);
        count = value;
        return this;
    }

    /** Sets the most chains to run at once; the default is the number of processors. */
    public Tuner threads(int value) {
        Require.count("the number of threads", 1, value);
        threads = value;
        return this;
    }

    /**
     * Tunes and runs the chains.
     *
     * @throws InaccurateSampleException with the draws, if the accuracy was not reached or some mass was not sampled
     * @throws org.ipla.prox.NumericalException if exp(−V) is seen to have no finite integral, or a chain fails
     */
    public Sample sample() {
        Potential potential = potentials.get();
        double[] from = start == null ? null : Require.length("the start", potential.dimension(), start);
        Tuning tuning = new Tuning(potential, new Tuning.Request(scheme, accuracy, from, seed));
        Draws draws = new Draws(tuning, potential.dimension());
        TunedRun.Verdict verdict = draws.tuned.untilPrecise(draws);
        Sample sample = new Sample(draws.values, draws.diagnostics, verdict.explanation(), verdict.warnings());
        if (!verdict.failures().isEmpty()) {
            throw new InaccurateSampleException(verdict.message(), sample);
        }
        return sample;
    }

    private static String name(int coordinate) {
        return "coordinate " + (coordinate + 1);
    }

    /** Keeps the latest run in memory. */
    private final class Draws implements TunedRun.Runner {
        final Tuning tuning;
        final TunedRun tuned;
        // By coordinate, chain and step.
        final double[][][] values;
        final List<Diagnostics> diagnostics = new ArrayList<>();

        Draws(Tuning tuning, int dimension) {
            this.tuning = tuning;
            tuned = new TunedRun(tuning, Tuner::name);
            values = new double[dimension][][];
        }

        @Override
        public List<MonteCarloError> run(long steps, int run) {
            long burnIn = tuned.burnIn();
            long thin = 1 + (tuned.steps() - 1) / tuned.drawsToKeep();
            Arrays.setAll(values, i -> new double[count][(int) ((steps + thin - 1) / thin)]);
            Chains.of(potentials, tuning.choice().sampler())
                    .starts(tuning::start)
                    .burnIn(burnIn)
                    .steps(steps)
                    .seed(seed)
                    .count(count)
                    .threads(threads)
                    .run(chain -> tuned.watch(burnIn, (k, x) -> {
                        long kept = k - burnIn - 1;
                        for (int i = 0; kept >= 0 && kept % thin == 0 && i < x.length; i++) {
                            values[i][chain - 1][(int) (kept / thin)] = x[i];
                        }
                    }));
            diagnostics.clear();
            Arrays.stream(values).map(Diagnostics::of).forEach(diagnostics::add);
            return IntStream.range(0, values.length)
                    .mapToObj(i -> MonteCarloError.of(name(i), values[i], diagnostics.get(i)))
                    .toList();
        }
    }
}
