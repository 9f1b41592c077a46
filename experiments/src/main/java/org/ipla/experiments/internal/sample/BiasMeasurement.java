package org.ipla.experiments.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.draws.Biases;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledChains;
import org.ipla.sampler.internal.bias.Discretisation;

/** Measures a finished run's bias by coupled chains, which go on from where its own ended and so leave its draws alone. */
final class BiasMeasurement {
    private static final int MAX_CHAINS = 4;
    private static final int BURN_IN_SHARE = 8;
    // A coupled step costs 8 steps, so an unasked look adds about an eighth to a long run.
    private static final int LOOK_SHARE = 64;
    private static final long MIN_LOOK = 2048;
    private static final long MAX_LOOK = 20_000;

    private final NamedPotential potential;
    private final Setup setup;
    private final Schedule schedule;
    private final boolean isAsked;
    private final NavigableMap<Integer, double[]> ends = new ConcurrentSkipListMap<>();

    /**
     * An unadjusted scheme as it ran.
     *
     * @param reference the same scheme at any step, with a prox error too small to matter
     * @param wantsLook whether nothing else would warn of its bias
     */
    record Unadjusted(Discretisation reference, double tau, boolean wantsLook, CoupledWarning warning) {}

    BiasMeasurement(NamedPotential potential, Setup setup, Schedule schedule, boolean isAsked) {
        this.potential = potential;
        this.setup = setup;
        this.schedule = schedule;
        this.isAsked = isAsked;
    }

    /** Returns the observer, which now also keeps the last state of the first few chains. */
    Observer watch(int chain, int first, Observer next) {
        if (chain - first >= (isAsked ? MAX_CHAINS : 1) || !runs()) {
            return next;
        }
        long last = schedule.burnIn() + schedule.steps();
        return new Observer() {
            @Override
            public void observe(long k, double[] x) {
                next.observe(k, x);
                if (k == last) {
                    ends.put(chain, x.clone());
                }
            }

            @Override
            public void end() {
                next.end();
            }
        };
    }

    /** Returns whether coupled chains are to be run. */
    boolean runs() {
        return setup.unadjusted().filter(run -> isAsked || run.wantsLook()).isPresent();
    }

    /** Returns the summary with the biases if they were asked for, and with a warning if they are large. */
    Summary addTo(Summary plain, int chains, long seed, int threads) {
        Summary summary = plain.withNotes(
                setup
                        .unadjusted()
                        .flatMap(run -> SamplerNames.caveat(run.reference().scheme()))
                        .stream()
                        .toList());
        if (!runs()) {
            return isAsked ? summary.with(Biases.none()) : summary;
        }
        Unadjusted run = setup.unadjusted().orElseThrow();
        Scheme scheme = run.reference().scheme();
        int count = summary.names().size();
        CoupledBias measured;
        try {
            measured = new CoupledBias(coupled(run, count, chains, seed, threads));
        } catch (NumericalException failure) {
            return unknown(summary, "a coupled chain failed: " + failure.getMessage());
        }
        if (measured.ignoresWall()) {
            return unknown(summary, scheme + " steps through a wall of V at every step size");
        }
        List<Optional<CoupledBias.Variable>> biases =
                IntStream.range(0, count).mapToObj(measured::of).toList();
        // The monitor of a given step may have said so already.
        Summary warned = run.warning()
                .text(summary.names(), biases, scheme)
                .or(() -> run.warning().ofWall(scheme.usesSplit() && run.wantsLook() ? measured.shareAtWall() : 0))
                .filter(text -> summary.warnings().stream().noneMatch(other -> other.contains("biases the draws")))
                .map(summary::withWarning)
                .orElse(summary);
        return isAsked ? warned.with(Biases.measured(summary.names(), biases)) : warned;
    }

    private Summary unknown(Summary summary, String why) {
        Summary warned = summary.withWarning("the bias could not be measured, since " + why);
        return isAsked ? warned.with(Biases.unknown(why)) : warned;
    }

    private List<CoupledChains> coupled(Unadjusted run, int variables, int chains, long seed, int threads) {
        long all = (long) Math.min((double) MAX_LOOK, (double) chains * (double) schedule.steps() / LOOK_SHARE);
        long steps = isAsked ? schedule.steps() : Math.max(all, Math.min(MIN_LOOK, schedule.steps() / 4));
        List<Callable<CoupledChains>> tasks = new ArrayList<>();
        for (Map.Entry<Integer, double[]> end : ends.entrySet()) {
            tasks.add(() -> {
                // The run's chains have the streams from 0 up, and the tuning has −1.
                CoupledChains coupled = new CoupledChains(
                        potential.instances(),
                        run.reference(),
                        run.tau(),
                        run.reference().scheme().hasProx() ? setup.sampler() : null,
                        columns(variables),
                        end.getValue(),
                        Noise.of(seed, -2L - end.getKey()));
                coupled.burnIn(steps / BURN_IN_SHARE);
                while (coupled.steps() < steps) {
                    coupled.advance();
                }
                return coupled;
            });
        }
        return Parallel.run(
                tasks, Math.min(threads, Math.max(1, Recording.affordableChains(potential.dimension()) / 2)));
    }

    /** The first columns of a chain's file. */
    private UnaryOperator<double[]> columns(int count) {
        Potential own = potential.instances().get();
        double[] row = new double[count];
        return x -> {
            row[0] = -own.value(x);
            System.arraycopy(potential.variables(x), 0, row, 1, count - 1);
            return row;
        };
    }
}
