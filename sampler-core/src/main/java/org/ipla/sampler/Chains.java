package org.ipla.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.ipla.prox.Constants;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.scheme.IplaKernel;
import org.jspecify.annotations.Nullable;

/**
 * Sets up and runs independent chains. A chain is a pure function of these settings, the seed and its index, so the
 * results do not depend on the threads, and separate jobs can run separate ranges of one run.
 *
 * <pre>{@code
 * Run run = Chains.of(() -> Potentials.quartic(10), Ipla.scaled(0.01, 1, 1)).count(4).steps(100_000).run();
 * }</pre>
 */
public final class Chains {
    private final Supplier<? extends Potential> potentials;
    private final Sampler sampler;
    private final List<IntFunction<? extends Observer>> watchers = new ArrayList<>();
    private @Nullable IntFunction<double[]> starts;
    private long burnIn;
    private long steps = 1000;
    private long seed = 1;
    private int first = 1;
    private int count = 1;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Chains(Supplier<? extends Potential> potentials, Sampler sampler) {
        this.potentials = potentials;
        this.sampler = sampler;
    }

    /** Begins a set-up. The supplier is asked for a new instance of the potential for each chain. */
    public static Chains of(Supplier<? extends Potential> potentials, Sampler sampler) {
        return new Chains(potentials, sampler);
    }

    /** Sets X_0; the default is the minimiser. */
    public Chains start(double... point) {
        double[] shared = Require.finite("the start", point.clone());
        return starts(chain -> shared);
    }

    /** Gives each chain the X_0 that the function returns for its index. R-hat sees more if they lie apart. */
    public Chains starts(IntFunction<double[]> ofChain) {
        starts = ofChain;
        return this;
    }

    /** Sets the steps to leave out of the moments; the default is 0. */
    public Chains burnIn(long value) {
        burnIn = Require.count("the burn-in", 0, value);
        return this;
    }

    /** Sets the steps after the burn-in; the default is 1000. */
    public Chains steps(long value) {
        steps = Require.count("the number of steps", 1, value);
        return this;
    }

    /** Sets the seed; the default is 1. */
    public Chains seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the index of the first chain; the default is 1. */
    public Chains first(int index) {
        first = (int) Require.count("the first chain's index", 0, index);
        return this;
    }

    /** Sets the number of chains; the default is 1. */
    public Chains count(int value) {
        count = (int) Require.count("the number of chains", 1, value);
        return this;
    }

    /** Sets the most chains to run at once; the default is the number of processors. */
    public Chains threads(int value) {
        threads = (int) Require.count("the number of threads", 1, value);
        return this;
    }

    /** Adds an observer to each chain, beside any others. The function is given the chain's index. */
    public Chains watch(IntFunction<? extends Observer> observers) {
        watchers.add(observers);
        return this;
    }

    /** As {@link #run(IntFunction)}, with no further observers. */
    public Run run() {
        return run(chain -> (k, x) -> {});
    }

    /**
     * Runs the chains, each with the observer that the function gives for its index. A chain that fails stops alone.
     *
     * @throws ChainFailure of the first chain that failed, once all have ended
     * @throws CancellationException if this thread is interrupted, once all have stopped
     */
    public Run run(IntFunction<? extends Observer> observers) {
        if (burnIn > Long.MAX_VALUE - 1 - steps || first > Integer.MAX_VALUE - count) {
            throw new IllegalArgumentException("the last step's or the last chain's index is too large to count");
        }
        Potential potential = potentials.get();
        double[] minimiser = starts == null ? lowPoint(potential) : new double[0];
        List<Callable<Run.Chain>> tasks = new ArrayList<>();
        for (int offset = 0; offset < count; offset++) {
            int index = first + offset;
            tasks.add(() -> {
                double[] from = Require.finite("the start", starts == null ? minimiser : starts.apply(index));
                Require.length("the start", potential.dimension(), from);
                List<Observer> all = new ArrayList<>();
                try {
                    all.add(observers.apply(index));
                    watchers.forEach(watcher -> all.add(watcher.apply(index)));
                    return runOne(index, from.clone(), all.toArray(new Observer[0]));
                } finally {
                    all.forEach(Observer::end);
                }
            });
        }
        return new Run(Parallel.run(tasks, threads));
    }

    private Run.Chain runOne(int index, double[] x, Observer[] observers) {
        Run.Chain chain = new Run.Chain();
        Kernel kernel = sampler.kernel(potentials.get());
        Noise noise = Noise.of(seed, index);
        double squaredNorm = Vectors.dot(x, x);
        for (long k = 0; k <= burnIn + steps; k++) {
            if (k > 0) {
                squaredNorm = step(kernel, x, squaredNorm, noise, index, k);
            }
            if (k > burnIn) {
                chain.add(squaredNorm);
            }
            for (Observer observer : observers) {
                observer.observe(k, x);
            }
        }
        chain.maxProxError = kernel.maxProxError();
        chain.acceptanceRate = kernel.acceptanceRate();
        return chain;
    }

    /** Returns the new |x|². */
    private static double step(Kernel kernel, double[] x, double squaredNorm, Noise noise, int index, long k) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("chain " + index + " was interrupted at step " + k);
        }
        try {
            if (kernel instanceof IplaKernel ipla) {
                noise.rescaleAndAddNormal(x, ipla.proxButForFactor(x, squaredNorm, noise), ipla.noiseScale);
            } else {
                kernel.step(x, noise);
            }
        } catch (NumericalException cause) {
            throw new ChainFailure(index, k, cause);
        }
        double next = Vectors.dot(x, x);
        if (!Double.isFinite(next)) {
            int bad = Vectors.firstNonFinite(x);
            String sign = bad < 0 ? "|X|^2 overflows" : "coordinate " + (bad + 1) + " is " + x[bad];
            throw new ChainFailure(index, k, new NumericalException("it diverged (" + sign + ")"));
        }
        return next;
    }

    /** Returns the minimiser. With no prox a descent may stall at a kink, so the lowest point that it met must do. */
    private static double[] lowPoint(Potential potential) {
        Constants constants = potential.constants();
        return constants.whyNoProx().isEmpty() || constants.minimiser().isPresent()
                ? Minimiser.of(potential)
                : Location.search(potential, null).bottom().x();
    }
}
