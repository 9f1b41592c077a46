package org.ipla.experiments.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.draws.Biases;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Observer;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.Unadjusted;

/** Hands the ends of a run's chains to {@link BiasCheck}, and adds what it finds to the summary. */
final class BiasMeasurement {
    private final NamedPotential potential;
    private final Setup setup;
    private final Schedule schedule;
    private final boolean isAsked;
    private final NavigableMap<Integer, double[]> ends = new ConcurrentSkipListMap<>();

    BiasMeasurement(NamedPotential potential, Setup setup, Schedule schedule, boolean isAsked) {
        this.potential = potential;
        this.setup = setup;
        this.schedule = schedule;
        this.isAsked = isAsked;
    }

    /** Returns the observer, which now also keeps the last state of the first few chains. */
    Observer watch(int chain, int first, Observer next) {
        if (chain - first >= (isAsked ? BiasCheck.MAX_CHAINS : 1) || !runs()) {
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
        return setup.unadjusted().isPresent() && (isAsked || setup.wantsLookAtBias());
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
        List<String> names = summary.names();
        // The first column is lp__.
        BiasCheck check =
                new BiasCheck(potential.instances(), run, names.subList(1, names.size()), potential::variables, seed);
        try {
            if (!isAsked) {
                return warned(
                        summary, check.look(ends.firstEntry().getValue(), ends.firstKey(), chains, schedule.steps()));
            }
            int affordable = Math.max(1, Recording.affordableChains(potential.dimension()) / 2);
            BiasCheck.Verdict verdict = check.measure(
                    new ArrayList<>(ends.values()), ends.firstKey(), schedule.steps(), Math.min(threads, affordable));
            return warned(summary, verdict.finding()).with(columns(names, verdict.measured(), run));
        } catch (NumericalException | OutOfMemoryError failure) {
            // The run itself has ended well, and its summary must not be lost.
            String why = "a coupled chain failed: " + failure.getMessage();
            Summary warned = summary.withWarning("the bias could not be measured, since " + why);
            return isAsked ? warned.with(Biases.unknown(why)) : warned;
        }
    }

    private Summary warned(Summary summary, Optional<BiasCheck.Finding> finding) {
        return finding.map(
                        each -> summary.withWarning(each.text() + ". More steps will not help; " + setup.advice(each)))
                .orElse(summary);
    }

    private static Biases columns(List<String> names, CoupledBias measured, Unadjusted run) {
        if (measured.ignoresWall()) {
            return Biases.unknown(run.reference().scheme() + " steps through a wall of V at every step size");
        }
        return Biases.measured(
                names,
                IntStream.range(0, names.size())
                        .mapToObj(column -> measured.of(column == 0 ? measured.variables() - 1 : column - 1))
                        .toList());
    }
}
