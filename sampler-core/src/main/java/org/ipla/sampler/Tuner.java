package org.ipla.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.internal.warmup.Precision;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Samples a target with no step size to choose. It learns a preconditioner, picks the scheme and its step, and runs until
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

    /** Tunes this scheme; the default is whichever is cheapest for the accuracy. */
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
     * Tunes and runs the chains. Read the result's {@link Sample#warnings}: they say if the accuracy was not reached.
     *
     * @throws org.ipla.prox.NumericalException if exp(−V) is seen to have no finite integral, or a chain fails
     */
    public Sample sample() {
        Potential potential = potentials.get();
        int d = potential.dimension();
        double[] from = start == null ? null : Require.length("the start", d, start);
        Tuning tuning = new Tuning(potential, new Tuning.Request(scheme, accuracy, from, seed));

        for (long steps = tuning.steps(); ; ) {
            double[][][] draws = draws(tuning, steps, 1 + (steps - 1) / tuning.drawsToKeep());
            List<Diagnostics> diagnostics = new ArrayList<>();
            List<Precision> reached = new ArrayList<>();
            for (int i = 0; i < d; i++) {
                diagnostics.add(Diagnostics.of(draws[i]));
                reached.add(Precision.of("coordinate " + (i + 1), draws[i], diagnostics.get(i)));
            }
            OptionalLong longer = tuning.longerThan(steps, reached);
            if (longer.isEmpty()) {
                List<String> warnings = tuning.warnings(reached, true);
                return new Sample(draws, diagnostics, tuning.explanation(), warnings);
            }
            tuning.discardRun();
            steps = longer.getAsLong();
        }
    }

    /** Returns the draws by coordinate, chain and step. */
    private double[][][] draws(Tuning tuning, long steps, long thin) {
        double[] from = tuning.start();
        long burnIn = tuning.burnIn();
        double[][][] draws = new double[from.length][count][(int) ((steps + thin - 1) / thin)];
        Chains.of(potentials, tuning.choice().sampler())
                .start(from)
                .burnIn(burnIn)
                .steps(steps)
                .seed(seed)
                .count(count)
                .threads(threads)
                .run(chain -> (k, x) -> {
                    long kept = k - burnIn - 1;
                    for (int i = 0; kept >= 0 && kept % thin == 0 && i < x.length; i++) {
                        draws[i][chain - 1][(int) (kept / thin)] = x[i];
                    }
                });
        return draws;
    }
}
