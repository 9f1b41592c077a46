package org.ipla.experiments.internal.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.draws.Biases;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Estimate;
import org.ipla.sampler.internal.bias.CoupledBias.Variable;
import org.ipla.sampler.internal.bias.Discretisation;

/** Hands the ends of a run's chains to {@link BiasCheck}, and adds what it finds to the summary. */
record BiasMeasurement(
        NamedPotential potential,
        Setup setup,
        OptionalDouble accuracy,
        boolean isAsked,
        NavigableMap<Integer, double[]> ends) {
    private static final double MIN_ESS = 50;
    private static final int MAX_NAMES = 3;

    /** Returns an observer that keeps the last state, if the chain is among the first few. */
    Observer watch(int chain, int first, long lastStep) {
        boolean isKept = runs() && chain - first < (isAsked ? BiasCheck.MAX_CHAINS : 1);
        return (k, x) -> {
            if (isKept && k == lastStep) {
                ends.put(chain, x.clone());
            }
        };
    }

    /** Returns whether coupled chains are to be run. Nothing else says that a given step suits the target. */
    private boolean runs() {
        Scheme scheme = setup.method().scheme();
        return !scheme.isMetropolis()
                && !scheme.isFile()
                && (isAsked || (accuracy.isEmpty() && setup.failure().isEmpty()));
    }

    /** Adds the biases if they were asked for, and a warning if they are large. */
    void addTo(Summary summary, int chains, RunOptions running, Terminal terminal) {
        long steps = setup.schedule().steps();
        Discretisation run = setup.method();
        SamplerNames.caveat(run.scheme()).ifPresent(summary::note);
        if (!runs()) {
            if (isAsked) {
                summary.add(new Biases(i -> Collections.nCopies(2, new Estimate(0, 0, 0, false)), ""));
                summary.note(
                        "A Metropolis test leaves the step no bias, so none was measured. Chains that have not mixed are still off.");
            }
            return;
        }

        // The first column is lp__.
        List<String> names = summary.names().subList(1, summary.names().size());
        BiasCheck check =
                new BiasCheck(potential.instances(), run, accuracy, names, potential::variables, running.seed());
        Consumer<BiasCheck.Finding> warn =
                found -> summary.warn(found.text() + ". More steps will not help; " + setup.advice(found));
        try {
            if (!isAsked) {
                check.look(ends.firstEntry().getValue(), ends.firstKey(), chains, steps)
                        .ifPresent(warn);
                return;
            }
            terminal.note("Measuring the bias");
            int affordable = Math.max(1, Recording.affordableChains(potential.dimension()) / 2);
            BiasCheck.Verdict verdict = check.measure(
                    new ArrayList<>(ends.values()), ends.firstKey(), steps, Math.min(running.threads(), affordable));
            verdict.finding().ifPresent(warn);
            summary.add(
                    verdict.measured().ignoresWall()
                            ? Biases.unknown(run.scheme() + " steps through a wall of V at every step size")
                            : columns(summary, verdict.measured()));
        } catch (NumericalException | OutOfMemoryError failure) {
            // The run itself has ended well, and its summary must not be lost.
            String why = "a coupled chain failed: " + failure.getMessage();
            summary.warn("the bias could not be measured, since " + why);
            if (isAsked) {
                summary.add(Biases.unknown(why));
            }
        }
    }

    /** Returns the columns, and notes which of their figures are unsure. */
    private static Biases columns(Summary summary, CoupledBias measured) {
        List<String> names = summary.names();
        List<Optional<Variable>> biases = IntStream.range(0, names.size())
                .mapToObj(column -> measured.of(column == 0 ? measured.variables() - 1 : column - 1))
                .toList();
        String whyMissing = "the run is too short, or the variable is not always finite";
        summary.note(
                "A bias is the chain's figure less the target's, from coupled chains at τ, τ/2 and τ/4. Its error includes that of the extrapolation.");
        named(names, i -> biases.get(i).isEmpty())
                .ifPresent(some -> summary.note("No bias is given for " + some + ": " + whyMissing + "."));
        named(
                        names,
                        i -> biases.get(i).stream()
                                .anyMatch(b -> b.ofMean().stalls() || b.ofSd().stalls()))
                .ifPresent(some -> summary.note("The bias of " + some
                        + " hardly falls from τ to τ/4, so it may be larger than its error allows."));
        named(names, i -> biases.get(i).stream().anyMatch(b -> b.sd() > 0 && b.ess() < MIN_ESS))
                .ifPresent(some -> summary.note("The coupled chains have few effective draws of " + some
                        + ", so the bias and its error are unsure; run more steps."));
        return new Biases(
                i -> biases.get(i).map(b -> List.of(b.ofMean(), b.ofSd())).orElse(List.of()), whyMissing);
    }

    /** Lists the first few of the variables that pass a test, if any do. */
    private static Optional<String> named(List<String> names, IntPredicate test) {
        List<String> found = IntStream.range(0, names.size())
                .filter(test)
                .mapToObj(names::get)
                .toList();
        String more = found.size() > MAX_NAMES ? " and " + (found.size() - MAX_NAMES) + " more" : "";
        return found.stream().limit(MAX_NAMES).reduce((a, b) -> a + ", " + b).map(first -> first + more);
    }
}
