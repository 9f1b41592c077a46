package org.ipla.experiments.internal.draws;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.IntFunction;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.internal.bias.CoupledBias.Estimate;

/**
 * The columns that {@code sample --bias} adds to a summary.
 *
 * @param byVariable gives the biases of a variable's mean and sd, or none
 */
public record Biases(IntFunction<List<Estimate>> byVariable, String whyMissing) {
    static final List<String> TITLES = List.of("bias of mean", "bias of sd");

    private static final List<String> KEYS = List.of("bias_mean", "bias_sd");

    public static Biases unknown(String why) {
        return new Biases(i -> List.of(), why);
    }

    void addTo(ObjectNode entry, int variable) {
        List<Estimate> both = byVariable.apply(variable);
        for (int i = 0; i < KEYS.size(); i++) {
            ObjectNode figure = entry.putObject(KEYS.get(i));
            if (both.isEmpty()) {
                figure.putNull("estimate").putNull("mcse");
                entry.withObjectProperty("reasons").put(KEYS.get(i), whyMissing);
            } else {
                figure.put("estimate", both.get(i).value())
                        .put("mcse", both.get(i).error());
            }
        }
    }

    List<String> cells(int variable) {
        List<String> cells = byVariable.apply(variable).stream()
                .map(each -> Numbers.rounded(each.value(), 3) + " ± " + Numbers.rounded(each.error(), 2))
                .toList();
        return cells.isEmpty() ? List.of("-", "-") : cells;
    }
}
