package org.ipla.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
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
        count = (int) Require.count("the number of chains", 1, value);
        return this;
    }

    /** Sets the most chains to run at once; the default is the number of processors. */
    public Tuner threads(int value) {
        threads = (int) Require.count("the number of threads", 1, value);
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
        TunedRun tuned = new TunedRun(tuning, Tuner::name);
        // The latest run, by coordinate, chain and step.
        double[][][] draws = new double[potential.dimension()][][];
        Diagnostics[] diagnostics = new Diagnostics[draws.length];
        List<MonteCarloError> errors = new ArrayList<>();
        long thin = 1 + (tuned.steps() - 1) / tuned.drawsToKeep();
        do {
            record(tuned, thin, draws);
            errors.clear();
            for (int i = 0; i < draws.length; i++) {
                diagnostics[i] = Diagnostics.of(draws[i]);
                errors.add(MonteCarloError.of(name(i), i, draws[i], diagnostics[i]));
            }
        } while (tuned.lengthen(errors));
        TunedRun.Verdict verdict = tuned.verdict(errors);
        Sample sample = new Sample(draws, List.of(diagnostics), verdict.explanation(), verdict.warnings());
        if (verdict.failure().isPresent()) {
            throw new InaccurateSampleException(verdict.failure().get(), sample);
        }
        return sample;
    }

    private void record(TunedRun tuned, long thin, double[][][] draws) {
        long burnIn = tuned.burnIn();
        Arrays.setAll(draws, i -> new double[count][(int) ((tuned.steps() + thin - 1) / thin)]);
        Chains chains = tuned.chains(potentials, burnIn).steps(tuned.steps());
        chains.seed(seed).count(count).threads(threads).run(chain -> (k, x) -> {
            long kept = k - burnIn - 1;
            int saved = kept >= 0 && kept % thin == 0 ? x.length : 0;
            for (int i = 0; i < saved; i++) {
                draws[i][chain - 1][(int) (kept / thin)] = x[i];
            }
        });
    }

    private static String name(int coordinate) {
        return "coordinate " + (coordinate + 1);
    }
}
