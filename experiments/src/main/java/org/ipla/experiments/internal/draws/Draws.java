package org.ipla.experiments.internal.draws;

import java.util.List;

/**
 * Named variables over chains, all cut to the length of the shortest.
 *
 * @param remarks what there is to say about the files or the run that the draws come from
 * @param explained the variables whose missing figures a warning accounts for
 */
public record Draws(List<String> names, List<Chain> chains, Remarks remarks, List<String> explained) {
    record Chain(String label, KeptDraws rows) {}

    /** Returns the draws in each chain. */
    public int length() {
        return chains.stream().mapToInt(chain -> chain.rows().size()).min().orElseThrow();
    }

    double[][] of(int variable) {
        int length = length();
        return chains.stream()
                .map(chain -> chain.rows().column(variable, length))
                .toArray(double[][]::new);
    }
}
