package org.ipla.experiments.internal.draws;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Estimate;

/** The columns that {@code sample --bias} adds to a summary. */
public final class Biases {
    static final List<String> TITLES = List.of("bias of mean", "bias of sd");

    private static final List<String> KEYS = List.of("bias_mean", "bias_sd");
    private static final double MIN_ESS = 50;
    private static final int MAX_NAMES = 3;

    private final IntFunction<Optional<List<Estimate>>> byVariable;
    private final String whyMissing;
    private final List<String> notes;

    private Biases(IntFunction<Optional<List<Estimate>>> byVariable, String whyMissing, List<String> notes) {
        this.byVariable = byVariable;
        this.whyMissing = whyMissing;
        this.notes = notes;
    }

    /** Returns those of a Metropolis sampler. */
    public static Biases none() {
        Estimate zero = new Estimate(0, 0, 0, true);
        return new Biases(
                i -> Optional.of(List.of(zero, zero)),
                "",
                List.of("A Metropolis test leaves the step no bias, so none was measured. Chains that have not mixed"
                        + " are still off."));
    }

    public static Biases unknown(String why) {
        return new Biases(i -> Optional.empty(), why, List.of());
    }

    public static Biases measured(List<String> names, List<Optional<CoupledBias.Variable>> biases) {
        String whyMissing = "the run is too short, or the variable is not always finite";
        List<String> notes =
                new ArrayList<>(List.of("A bias is the chain's figure less the target's, from coupled chains"
                        + " at τ, τ/2 and τ/4. Its error includes that of the extrapolation."));
        named(names, biases, Optional::isEmpty)
                .ifPresent(which -> notes.add("No bias is given for " + which + ": " + whyMissing + "."));
        named(names, biases, bias -> bias.filter(Biases::stalls).isPresent())
                .ifPresent(which -> notes.add("The bias of " + which
                        + " hardly falls from τ to τ/4, so it may be larger than its error allows."));
        named(
                        names,
                        biases,
                        bias -> bias.filter(each -> each.sd() > 0 && each.ess() < MIN_ESS)
                                .isPresent())
                .ifPresent(which -> notes.add("The coupled chains have few effective draws of " + which
                        + ", so the bias and its error are unsure; run more steps."));
        return new Biases(i -> biases.get(i).map(bias -> List.of(bias.ofMean(), bias.ofSd())), whyMissing, notes);
    }

    private static boolean stalls(CoupledBias.Variable bias) {
        return !bias.ofMean().converges() || !bias.ofSd().converges();
    }

    private static <T> Optional<String> named(List<String> names, List<T> biases, Predicate<T> test) {
        List<String> found = IntStream.range(0, names.size())
                .filter(i -> test.test(biases.get(i)))
                .mapToObj(names::get)
                .toList();
        String first = String.join(", ", found.subList(0, Math.min(MAX_NAMES, found.size())));
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        found.size() > MAX_NAMES ? first + " and " + (found.size() - MAX_NAMES) + " more" : first);
    }

    List<String> notes() {
        return notes;
    }

    void addTo(ObjectNode entry, ObjectNode reasons, int variable) {
        List<Estimate> estimates = byVariable.apply(variable).orElse(List.of());
        for (int i = 0; i < KEYS.size(); i++) {
            ObjectNode figure = entry.putObject(KEYS.get(i));
            if (estimates.isEmpty()) {
                figure.putNull("estimate").putNull("mcse");
                reasons.put(KEYS.get(i), whyMissing);
            } else {
                figure.put("estimate", estimates.get(i).value())
                        .put("mcse", estimates.get(i).error());
            }
        }
    }

    Stream<String> cells(int variable) {
        return byVariable
                .apply(variable)
                .map(both -> both.stream()
                        .map(each -> Numbers.rounded(each.value(), 3) + " ± " + Numbers.rounded(each.error(), 2)))
                .orElse(Stream.of("-", "-"));
    }
}
