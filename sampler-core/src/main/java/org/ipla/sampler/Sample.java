package org.ipla.sampler;

import java.util.Arrays;
import java.util.List;

/** The draws of a {@link Tuner}, with what it has to say of them. Coordinates count from 0. Immutable. */
public final class Sample {
    private final double[][][] draws;
    private final List<Diagnostics> diagnostics;
    private final List<String> explanation;
    private final List<String> warnings;

    Sample(double[][][] draws, List<Diagnostics> diagnostics, List<String> explanation, List<String> warnings) {
        this.draws = draws;
        this.diagnostics = List.copyOf(diagnostics);
        this.explanation = List.copyOf(explanation);
        this.warnings = List.copyOf(warnings);
    }

    /** Returns a copy of one coordinate's draws, a row for each chain. */
    public double[][] draws(int coordinate) {
        return Arrays.stream(draws[coordinate]).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns one coordinate's mean, sd, R-hat and ESS. */
    public Diagnostics diagnostics(int coordinate) {
        return diagnostics.get(coordinate);
    }

    /** Returns sentences that say what was chosen and why, and give each well's share if there are several. */
    public List<String> explanation() {
        return explanation;
    }

    /** Returns a sentence for each thing to know that does not make the figures wrong, such as a NaN in V. */
    public List<String> warnings() {
        return warnings;
    }
}
