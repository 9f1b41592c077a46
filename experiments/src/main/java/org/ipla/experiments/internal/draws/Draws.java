package org.ipla.experiments.internal.draws;

import java.util.List;
import org.ipla.prox.internal.Vectors;

/**
 * Named variables over chains, all cut to the length of the shortest.
 *
 * @param remarks what there is to say about the files or the run that the draws come from
 * @param explained the variables whose missing figures a warning accounts for
 */
public record Draws(List<String> names, List<Chain> chains, Remarks remarks, List<String> explained) {
    interface Cells {
        double get(int draw, int variable);
    }

    record Chain(String label, int size, Cells cells) {
        double[] first(int length, int variable) {
            return Vectors.of(length, draw -> cells.get(draw, variable));
        }
    }

    /** Returns the draws in each chain. */
    public int length() {
        return chains.stream().mapToInt(Chain::size).min().orElseThrow();
    }

    double[][] of(int variable) {
        int length = length();
        return chains.stream().map(chain -> chain.first(length, variable)).toArray(double[][]::new);
    }
}
