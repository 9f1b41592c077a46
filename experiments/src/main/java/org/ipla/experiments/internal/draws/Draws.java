package org.ipla.experiments.internal.draws;

import java.util.List;

/** Named variables over chains, all cut to the length of the shortest. */
public final class Draws {
    private final List<String> names;
    private final List<Chain> chains;
    private final List<String> notes;
    private final List<String> warnings;
    private final List<String> explained;
    private final int length;

    record Chain(String label, KeptDraws rows) {}

    Draws(List<String> names, List<Chain> chains, List<String> notes, List<String> warnings) {
        this(names, chains, notes, warnings, List.of());
    }

    /** The warnings account for the figures that the {@code explained} variables lack. */
    Draws(List<String> names, List<Chain> chains, List<String> notes, List<String> warnings, List<String> explained) {
        this.explained = List.copyOf(explained);
        this.names = List.copyOf(names);
        this.chains = List.copyOf(chains);
        this.notes = List.copyOf(notes);
        this.warnings = List.copyOf(warnings);
        length = chains.stream().mapToInt(chain -> chain.rows().size()).min().orElseThrow();
    }

    /** Returns the number of chains. */
    public int chains() {
        return chains.size();
    }

    /** Returns the draws in each chain. */
    public int length() {
        return length;
    }

    List<String> names() {
        return names;
    }

    /** Returns notes on routine omissions, such as warm-up rows. */
    List<String> notes() {
        return notes;
    }

    /** Returns the warnings about the files or the run that the draws come from. */
    List<String> warnings() {
        return warnings;
    }

    boolean isExplained(String variable) {
        return explained.contains(variable);
    }

    String label(int chain) {
        return chains.get(chain).label();
    }

    double[][] of(int variable) {
        return chains.stream()
                .map(chain -> chain.rows().column(variable, length))
                .toArray(double[][]::new);
    }
}
